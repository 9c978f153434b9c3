"""All the judge's numbers. `python -m benchmarks.text_verdicts` checks them on labelled findings."""

from enum import Enum

from derive.audit.finding import ClaimKind

# The kinds in which fewer than 9 in 10 failures are real on unseen text. Those are left unchecked.
ONLY_CONFIRMING = frozenset((ClaimKind.ALGEBRA,))

# How often, beside one calculation that is right as we read it, …
RUNNING_ON = 0.3  # its result at once begins the next calculation
AS_A_DIFFERENCE = 0.1  # it converts a difference of temperatures, or the unit of another country
USUAL_READING = 0.03  # it is right by another custom of print
SPECULATIVE_READING = 0.004  # it is right by a guess of ours, which never convicts
FAULTY_RESULT = 0.02
FAULTY_OPERAND = 0.008  # for each operand
FAULTY_OPERATOR = 0.001  # for each operator, and each other one in its place
MISCALCULATED = 0.015
IN_THE_RESULT = 0.55  # of the miscalculations; in the others, the calculation is not printed as it was done
CROSSED = 0.25  # a cell is at fault, given that its row and its column both call for the same change
NO_CALCULATION = 0.0007

# Of two expressions in the same letters that differ by one sign, exponent or digit, how often …
FAULTY_FORMULA = 0.02  # one is misprinted
NO_IDENTITY = 0.0005  # they are meant to differ

# A misreading is often off by a round factor, so it passes for a slip more often than chance would have it.
MIMICRY = 2.0

# What a right calculation does with its result.
ROUNDED, CUT_OFF, ROUNDED_UP, MADE_ROUND = 0.85, 0.07, 0.01, 0.3
BY_SLIDE_RULE, BY_SLIDE_RULE_IF_EXACT, BY_SLIDE_RULE_IN_A_GUESS = 0.08, 0.002, 0.008

# How often operands are printed rounded, by how many last places, and to what effect at most.
UNROUNDED, UNROUNDED_PLACES, MOST_UNROUNDED = 0.015, 0.7, 0.03

# What becomes of a faulty figure. Each share is divided among the ways in which it can happen.
OTHER_DIGIT, SWAPPED, DIGIT_LOST, DIGIT_ADDED = 0.55, 0.1, 0.1, 0.05
MARK_MOVED = {1: 0.18, 2: 0.02}  # by so many places
MARK_LOST = 0.1
ANOTHER_FIGURE = 0.1  # an operand only: a figure of the passage was meant, and another stands for it

# How far a figure is cleared by standing a second time. An author works on with a faulty result.
MOST_SUPPORT_FOR_AN_OPERAND, MOST_SUPPORT_FOR_A_RESULT = 20, 1.5

# The mean of |ln(figure / true value)|.
SLIDE_RULE_SPREAD, ROUND_FIGURE_SPREAD = 0.003, 0.1
UNRELATED_SPREADS = {0.3: 0.5, 3.0: 0.5}
MISCALCULATION_SPREADS = {0.08: 0.8, 0.5: 0.2}

# A slide rule leaves so many units of the last place in doubt, though never more than this share.
UNSURE_PLACES, MOST_BY_SLIDE_RULE = 4, 0.02

# A calculation that we supply confirms a figure only if so many tries would fit it by less than this chance.
BY_CHANCE, BY_CHANCE_AFTER_A_CUE = 0.002, 0.008

# The odds that it takes.
TO_ACCUSE = 8.0
TO_EMEND = 3.0
# In these kinds the figure that we judge is no likelier to be at fault than the others.
TO_EMEND_AMONG_EQUALS = 8.0
AMONG_EQUALS = frozenset((ClaimKind.TOTAL, ClaimKind.COLUMN, ClaimKind.CONVERSION, ClaimKind.PROPORTION))


class Sign(Enum):
    """What speaks against taking a passage for a calculation, and by what factor."""

    NO_OPERATION = 20_000, "no operation is written between two numbers"
    FRACTION_ALONE = 100, "the fraction may be a part of something"
    BARE_FRACTION = 10, "the fraction may be taken of another figure"
    PAIR = 2.5, "two numbers with a stroke between them may be a name or a size"
    RANGE = 1000, "a side may be a range"
    PROPORTION = 600, "it may be a proportion"
    BEGINS_EARLIER = 200, "the calculation may begin before the part that could be read"
    GOES_ON = 200, "the result may go on beyond the part that could be read"
    SEVERAL_FIGURES = 35, "the result is not one figure"
    NO_RESULT = 6, "both sides are calculations"
    WORDS_INSIDE = 60, "words or unconnected figures stand inside the calculation"
    UNLIKE_UNITS = 200, "its units do not lead to that of the result"
    ACROSS_CELLS = 6, "it runs across the cells of a table"
    OTHER_ROWS = 5000, "its figures may belong to different lines of a table"
    LETTERS = 15, "its letters were given their values earlier"
    ONE_LETTER = 5, "it may define its letter anew"
    UNSURE_LETTERS = 2000, "its letters may have other values than those given earlier"
    IN_A_ROW = 2, "its letters may have other values in this column"
    A_STEP = 3, "more than the equation before it may have gone into it"
    ANOTHER_EQUATION = 3000, "it may say something new"
    NO_PLAIN_READING = 600, "it can be read in more than one way"
    REVERSED = 2000, "the number before the equals sign may be a label"
    ONLY_RULED = 10, "little but its place marks the figure as a total"
    EARLIER_TERMS = 4, "it may take in figures that stand earlier"
    QUALIFIED = 60, "its label may name another quantity"
    UNMARKED = 1000, "nothing says how the figure follows from the others"
    OTHERS_FAIL = 300, "its neighbours do not follow in this way either"
    UNREAD_CELLS = 1000, "some cells above it could not be read"
    OTHER_TERMS = 1000, "it would hold with other terms"
    COMPOUND = 1000, "it may be an amount in units whose sizes are not known"
    THOUSANDS = 1000, "a mark may part either thousands or decimals"
    ROUND_TOTAL = 200, "the total may be a round figure"
    NOMINAL = 1e6, "an analysis is often summed to a nominal whole"
    FAR_FROM_NOMINAL = 4, "the total may be a nominal whole"
    MEAN = 1000, "it may be a mean"
    INFERRED_RULE = 20, "its rule is only inferred from the other rows"
    LOOSE_RULE = 30, "its rule may not be meant to hold exactly in every row"
    WEAK_RULE = 300, "the other rows do not prove its rule"
    SET_APART = 1000, "its label or a remark sets it apart from the others"
    END_OF_RULE = 200, "its rule may not hold to the end of the table"
    COARSE = 1000, "its figures are rounded too coarsely to tell"
    OCR_DOUBT = 600, "the transcription itself is unsure of it"
    OTHER_MEASURE = 600, "its unit may be that of a country or a trade that is not named"
    ROUND_FACTOR = 600, "it may have been converted by a rule of thumb"
    NOT_SHOWN_EXACT = 500, "nothing shows that an exact conversion was meant"
    INVERTED = 600, "one ratio rises and the other falls, so its terms may stand in another order"
    PAIRING = 2000, "its two figures may measure different things"
    ONLY_CONFIRMS = 1, "a claim of this kind is read too unsurely to be called wrong"
    FAILING_SERIES = 1000, "its like fail too, so they may mean something else"
    PUNCTUATION = 3, "a stop or colon in it may be no operator"
    IN_A_CHAIN = 0.4, ""
    FAR_APART = 1, "so widely that they may not be one calculation"
    OTHER_READING = 1, "the result may be rounded, or the calculation meant another way"

    def __init__(self, factor: float, words: str) -> None:
        self.factor, self.words = factor, words
