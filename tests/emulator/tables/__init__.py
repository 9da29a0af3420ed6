"""The projectors' tables, one module a family."""

from . import business, hw40, other_home, px11, qualia, vw320

MODELS = {
    **vw320.MODELS,
    **qualia.MODELS,
    **px11.MODELS,
    **other_home.MODELS,
    **hw40.MODELS,
    **business.MODELS,
}


def table_for(model):
    """Find a model's table. Projectors report an ES that the manuals leave off."""
    if table := MODELS.get(model) or MODELS.get(model.removesuffix("ES")):
        return table
    raise ValueError(f"No table for {model!r}; the models are {', '.join(MODELS)}")
