"""Figures that follow from those before them by a calculation that the text does not write out."""
