import gc
import weakref

from codegen.spool import spooling


class Item:
    pass


def test_what_is_kept_can_be_read_again_while_more_is_written():
    with spooling() as spool:
        numbers = spool.keep(range(1000))
        doubles = spool.keep(2 * number for number in numbers)
        assert list(zip(numbers, doubles, strict=True)) == [(number, 2 * number) for number in range(1000)]
        assert (len(doubles), doubles[-1], list(spool.keep([]))) == (1000, 1998, [])


def test_what_is_kept_leaves_memory():
    with spooling() as spool:
        item = Item()
        alive, kept = weakref.ref(item), spool.keep([item])
        del item
        gc.collect()
        assert alive() is None
        assert isinstance(kept[0], Item)


def test_piles_can_be_read_in_any_order_while_they_grow():
    with spooling() as spool:
        numbers, squares = spool.pile(), spool.pile()
        for number in range(5):
            numbers.append(number)
            squares.append(numbers[-1] ** 2)
        assert (list(squares), numbers[2], len(numbers)) == ([0, 1, 4, 9, 16], 2, 5)
