"""A building as IFC4 products: floors, a column for each storey and a bar for each mark in it."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from columnlib.core.interruption import counted
from columnlib.core.numbers import brief
from columnlib.core.verdict import CONCLUSION_WORDS
from columnlib.design.building.foundation_loads import ColumnBase
from columnlib.design.building.model import Building, Stack, Storey
from columnlib.design.building.pours import FOUNDATION, by_pour
from columnlib.design.reinforcement.pieces import Piece
from columnlib.design.shapes.geometry import MM, MM2
from columnlib.nbr6118.bars import bar_area
from columnlib.report.foundation.locations import centroid_of
from columnlib.report.ifc.solids import SectionAxes, Solids
from columnlib.report.ifc.step import (
    DERIVED,
    Encoded,
    StepFile,
    Value,
    enum,
    global_id,
    label,
    typed,
)

_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", "", "SQUARE_METRE"),
    ("VOLUMEUNIT", "", "CUBIC_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", "", "RADIAN"),
)
_OWN_SET = "columnlib"

_Key = tuple[object, ...]  # the names that identify an entity from one export to the next


class _Floor(NamedTuple):
    """An IfcBuildingStorey at its level in mm, and the products that are cast with it."""

    key: _Key
    entity: Encoded
    placement: Encoded
    level: float
    products: list[Encoded]


def is_released(stack: Stack, storey: Storey, column: str) -> bool:
    """Whether this column's bars in the storey may be shown."""
    judgement = storey.judgements[stack.columns.index(column)]
    return bool(storey.cage) and judgement.conclusion == "atende"


def model_of(building: Building, remarks: Sequence[str]) -> StepFile:
    """Every column that has storeys must have a place. The project's description has `remarks`."""
    model = _Model(building)
    stacks = {name: stack for stack in building.stacks for name in stack.columns}
    for base in counted(building.bases, "Montando o modelo IFC"):
        model.add_column(base, stacks[base.name])
    model.finish(" ".join(remarks))
    return model.file


class _Model:
    """The products of a building as they are added, and then the relations among them."""

    def __init__(self, building: Building) -> None:
        self.file, self._building = StepFile(), building
        self._solids = Solids(self.file)
        self._on_site = self._solids.placement(None)
        self._in_building = self._solids.placement(self._on_site)
        self._levels = dict(building.floors)
        self._floors: dict[str | None, _Floor] = {}
        self._made_of: dict[tuple[str, str], list[Encoded]] = defaultdict(list)

    def _rooted(self, kind: str, key: _Key, name: str | None, *attributes: Value) -> Encoded:
        identity = global_id(self._building.site, kind, *key)
        return self.file.add(kind, identity, None, name and label(name), *attributes)

    def _floor(self, name: str | None) -> _Floor:
        """None is the foundation."""
        if name not in self._floors:
            lowest = min(s.storeys[0].bottom for s in self._building.stacks if s.storeys)
            level = float(lowest if name is None else self._levels[name])
            placement, key = self._solids.placement(self._in_building, (0, 0, level)), (name or "",)
            entity = self._rooted(
                *("IfcBuildingStorey", key, name or FOUNDATION),
                *(None, None, placement, None, None, enum("ELEMENT"), level),
            )
            self._floors[name] = _Floor(key, entity, placement, level, [])
        return self._floors[name]

    def _placed(self, base: ColumnBase, floor: _Floor, level: float) -> Encoded:
        assert base.place
        origin = (*base.place, level - floor.level)
        return self._solids.placement(floor.placement, origin, base.bearing.turned(1, 0))

    def add_column(self, base: ColumnBase, stack: Stack) -> None:
        if not stack.storeys or not (lowest := stack.storeys[0].plan):
            return
        axes = SectionAxes(centroid_of(lowest), base.bearing.mirrored)
        for number, storey in enumerate(stack.storeys):
            self._add_concrete(base, stack, storey, axes)
            if not is_released(stack, storey, base.name):
                continue
            under = stack.storeys[number - 1].name if number else self._support(base, storey)
            seen: Counter[int] = Counter()
            parts = (part for whole in stack.pieces_of(number) for part in by_pour(whole, stack))
            for pour, piece in parts:
                floor = self._floor(under if pour < number else storey.name)
                key = base.name, storey.name, piece.mark, seen[piece.mark]
                self._add_bars(base, storey, piece, axes, floor, key)
                seen[piece.mark] += 1

    def _support(self, base: ColumnBase, lowest: Storey) -> str | None:
        """The floor that a column is born on."""
        if not base.on_beam:
            return None
        return min(self._levels, key=lambda name: abs(self._levels[name] - lowest.bottom))

    def _add_concrete(
        self, base: ColumnBase, stack: Stack, storey: Storey, axes: SectionAxes
    ) -> None:
        if not (section := storey.plan):
            return
        floor, key = self._floor(storey.name), (base.name, storey.name)
        shape = self._solids.concrete(section, axes, storey.height)
        column = self._rooted(
            *("IfcColumn", key, base.name, storey.name, None),
            *(self._placed(base, floor, storey.bottom), shape, label(base.name), enum("COLUMN")),
        )
        floor.products.append(column)
        grade = f"C{brief(storey.fck)}"
        self._made_of[f"Concreto {grade}", "concrete"].append(column)
        common = {"Reference": typed("IfcIdentifier", label(base.name))}
        common |= {"LoadBearing": typed("IfcBoolean", True)}
        concrete = {"StrengthClass": typed("IfcLabel", grade)}
        if storey.exposure:
            concrete["ExposureClass"] = typed("IfcLabel", storey.exposure)
        if storey.cage:
            cover = typed("IfcPositiveLengthMeasure", float(storey.cage.cover))
            concrete["ConcreteCoverAtLinks"] = cover
        verdict = storey.judgements[stack.columns.index(base.name)].conclusion
        own = {"Conclusão": typed("IfcLabel", CONCLUSION_WORDS[verdict])}
        self._properties(column, key, "Pset_ColumnCommon", common)
        self._properties(column, key, "Pset_ConcreteElementGeneral", concrete)
        self._properties(column, key, _OWN_SET, own)
        height, area = storey.height * MM, section.area * MM2
        amounts = (
            ("Length", "Length", storey.height),
            ("Area", "CrossSectionArea", area),
            ("Area", "OuterSurfaceArea", section.perimeter * MM * height),
            ("Volume", "GrossVolume", area * height),
        )
        self._quantities(column, key, "Qto_ColumnBaseQuantities", amounts)

    def _add_bars(
        self,
        base: ColumnBase,
        storey: Storey,
        piece: Piece,
        axes: SectionAxes,
        floor: _Floor,
        key: _Key,
    ) -> None:
        said = f"{piece.number} {piece.name} Ø{brief(piece.diameter)} C={brief(piece.length / 10)}"
        bar = self._rooted(
            *("IfcReinforcingBar", key, f"{base.name} {piece.name}", said, piece.kind),
            *(self._placed(base, floor, 0.0), self._solids.bars(piece, axes), piece.name),
            *(piece.grade, float(piece.diameter), bar_area(piece.diameter) * MM2),
            *(float(piece.length), enum("LIGATURE" if piece.tie else "MAIN"), None),
        )
        floor.products.append(bar)
        self._made_of[f"Aço {piece.grade}", "steel"].append(bar)
        names = {"Pilar": base.name, "Lance": storey.name}
        own = {name: typed("IfcLabel", label(text)) for name, text in names.items()}
        self._properties(bar, key, _OWN_SET, own)
        amounts = (
            ("Count", "Count", piece.number),
            ("Length", "Length", piece.number * piece.length),
            ("Weight", "Weight", piece.mass_kg),
        )
        self._quantities(bar, key, "Qto_ReinforcingElementBaseQuantities", amounts)

    def _properties(
        self, product: Encoded, key: _Key, name: str, own: Mapping[str, Encoded]
    ) -> None:
        values = [
            self.file.shared("IfcPropertySingleValue", title, None, value, None)
            for title, value in own.items()
        ]
        found = self._rooted("IfcPropertySet", (*key, name), name, None, values)
        self._rooted("IfcRelDefinesByProperties", (*key, name), None, None, [product], found)

    def _quantities(
        self, product: Encoded, key: _Key, name: str, amounts: Sequence[tuple[str, str, float]]
    ) -> None:
        values = [
            self.file.add(f"IfcQuantity{kind}", title, None, None, float(amount), None)
            for kind, title, amount in amounts
        ]
        found = self._rooted("IfcElementQuantity", (*key, name), name, None, None, values)
        self._rooted("IfcRelDefinesByProperties", (*key, name), None, None, [product], found)

    def finish(self, description: str) -> None:
        file, name, element = self.file, self._building.site or "Pilares", enum("ELEMENT")
        units = [
            file.add("IfcSIUnit", DERIVED, enum(kind), enum(prefix) if prefix else None, enum(unit))
            for kind, prefix, unit in _UNITS
        ]
        project = self._rooted(
            *("IfcProject", (), name, description or None, None, None, None),
            *([self._solids.context], file.add("IfcUnitAssignment", units)),
        )
        site = self._rooted(
            *("IfcSite", (), "Terreno", None, None, self._on_site, None, None, element),
            *(None,) * 5,
        )
        building = self._rooted(
            *("IfcBuilding", (), name, None, None, self._in_building, None, None, element),
            *(None,) * 3,
        )
        floors = sorted(self._floors.values(), key=lambda floor: floor.level)
        nested = (project, [site]), (site, [building]), (building, [f.entity for f in floors])
        for depth, (whole, parts) in enumerate(nested):
            self._rooted("IfcRelAggregates", (depth,), None, None, whole, parts)
        for floor in floors:
            contained = "IfcRelContainedInSpatialStructure"
            self._rooted(contained, floor.key, None, None, floor.products, floor.entity)
        for (title, category), products in self._made_of.items():
            material = file.add("IfcMaterial", title, None, category)
            self._rooted("IfcRelAssociatesMaterial", (title,), None, None, products, material)
