"""The home cinema projectors whose protocol manuals are not at hand.

Item numbers and values are those that openHAB's Sony Projector binding lists. A model
is `observed` where the binding follows its protocol manual, and `inferred` where the
binding itself goes by a sibling.
"""

from . import hw40, vw40, vw260, vw1000

MODELS = (*vw40.MODELS, *hw40.MODELS, *vw1000.MODELS, *vw260.MODELS)
