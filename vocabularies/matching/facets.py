"""Which parts of AAT suit which field."""

from ..model import Field

# AAT's facets and hierarchies, by id. A concept belongs to the nearest one above it.
BRANCHES = {
    "300264086": "concepts",
    "300389739": "languages",
    "300264087": "attributes",
    "300123558": "motifs",
    "300131647": "colours",
    "300264088": "styles",
    "300264089": "people",
    "300234770": "organisations",
    "300265673": "organisms",
    "300264090": "activities",
    "300053001": "techniques",
    "300054134": "disciplines",
    "300264091": "materials",
    "300264092": "objects",
    "300241489": "groupings",
    "300241490": "components",
    "300264550": "buildings",
    "300179869": "visual-works",
    "300022238": "equipment",
    "300036743": "equipment",
    "300375725": "legendary-beings",
    "300026029": "documents",
    "300343372": "brands",
}

# How much likelier a homonym is for being in a branch. A branch that a field does not list is closed to it.
# "" is for a concept whose ancestors are not loaded.
WEIGHTS: dict[Field, dict[str, float]] = {
    "material": {"materials": 2, "techniques": 1, "brands": 0, "visual-works": -1, "": -1},
    "type": {
        "visual-works": 2, "documents": 1.5, "objects": 1, "buildings": 1, "groupings": 0, "components": 0,
        "equipment": 1, "motifs": -1, "": -1,
    },
    "period": {"styles": 1, "": -1},
    "subject": {
        "organisms": 3.5, "people": 2, "disciplines": 2, "legendary-beings": 2, "activities": 1.5,
        "visual-works": 1.5, "buildings": 1.25, "organisations": 1.25, "objects": 1, "documents": 1,
        "concepts": 1, "languages": 1, "techniques": 1, "materials": 0.5, "equipment": 0.25, "groupings": 0,
        "styles": 0, "motifs": 0, "components": 0, "attributes": -1, "colours": -1, "brands": -1, "": -2,
    },
    "agent": {"people": 1, "organisations": 0, "": -1},
    "place": {"buildings": 1, "": -1},
}  # fmt: skip


def weight(field: Field, branches: str) -> float | None:
    weights = WEIGHTS[field]
    return max((weights[branch] for branch in branches.split(" ") if branch in weights), default=None)
