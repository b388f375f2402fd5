"""Every input of every job that judges a column: whether it can flatter it, and what stops that.

A test fails while any input has no entry here. Accepted ranges are each `Field`'s own.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from columnlib.core.doubts import Doubt
from columnlib.forms import overrides as judge
from columnlib.forms.fields import Values
from columnlib.forms.overrides import Judge

Kind = Literal[
    "harmless",  # no value of it makes a verdict less safe than its default does
    "datum",  # describes the column or its loads; the memória prints it among the data
    "method",  # every choice is lawful, and the memória names the one taken
    "override",  # relaxes a default: forbidden, a doubt or a listed premise
]


class Safeguard(NamedTuple):
    """`lawful` is what passes without a question, and `agrees` what the value is held against.

    `judge` enforces what the row alone can tell; `agrees` names the module that does the rest.
    """

    kind: Kind
    lawful: str
    agrees: str = ""
    judge: Judge | None = None


def _all(names: str, kind: Kind, lawful: str, agrees: str = "") -> dict[str, Safeguard]:
    return dict.fromkeys(names.split(), Safeguard(kind, lawful, agrees))


def _override(lawful: str, agrees: str, rule: Judge | None = None) -> Safeguard:
    return Safeguard("override", lawful, agrees, rule)


def _premise_if(name: str, choice: str, statement: str) -> dict[str, Safeguard]:
    rule = judge.chosen(name, choice, statement)
    return {name: _override("either choice", f"{choice} is a premise", rule)}


# fmt: off
_GENERAL = {
    **_all("id obra responsavel crea combinacao", "harmless", "any text: it only names"),
    **_all("capacidade sugerir opcao", "harmless", "any: it chooses what is shown, of what passes"),
    **_all("duvidas", "harmless", "any: it only adds doubts"),
    **_all("confirmo", "override", "names of doubts", "each one used is listed as a premise"),
}

_MATERIALS = {
    **_all("fck_MPa", "datum", "C20 to C90", "the least class of caa, else refused"),
    "alfa_E": _override("up to 1", "a premise up to 1.2, then a doubt", judge.aggregate),
    "fyk_MPa": _override("up to 500", "a doubt above; refused with real bars", judge.bar_strength),
    "gama_c": _override("from 1.4", "a doubt from 1.2; less is forbidden",
                        judge.material_factors),
    "gama_s": _override("from 1.15", "a doubt beside γc = 1.2, else forbidden",
                        judge.material_factors),
    "norma": _override("2026", "an earlier edition is a premise", judge.edition),
}

_SECTION = {
    **_all("secao b_mm h_mm Re_mm bw_mm hf_mm trechos", "datum", "the least sizes of 13.2.3",
           "the loads: a tenfold section is a doubt (column/plausibility)"),
    **{name: Safeguard("datum", "within the section", "secao: a doubt if that would ignore it",
                       judge.of_another_shape(name))
       for name in ("bi_mm", "hi_mm", "Ri_mm", "contorno_mm", "furos_mm", "forma")},
    **{name: Safeguard("datum", "bars' axes 35 mm or more from the face",
                       "a premise down to 30 mm, then a doubt", judge.bar_position(name))
       for name in ("d_linha_mm", "Rs_mm")},
    **_all("As1_As0 n_lateral n_b n_h n_barras barras_mm espacamento_mm", "datum",
           "bars that fit", "the area and the section (checks/detailing)"),
    "As_mm2": Safeguard("datum", "the ratios of 17.3.5.3",
                        "more than the diameters in barras_mm hold is a doubt", judge.given_area),
    **_premise_if("area_liquida", "nao", "o concreto ocupado pelas barras não é descontado"),
    **_all("rho_max_pct", "harmless", "up to 8 %, the default"),
}

_MEMBER = {
    **_all("vinculacao", "datum", "either choice", "the storeys above and below, in a building"),
    "L_m": Safeguard("datum", "from 0.5 m", "a doubt if shorter; the levels, in a building",
                     judge.length),
    "altura_livre_m": Safeguard("datum", "from 0.5 m", "as L_m", judge.clear_height),
    **_all("h_viga_mm h_viga2_mm", "datum", "under the storey's height", "refused otherwise"),
    "L2_m": _override("from L_m up", "a premise if shorter; a doubt if absurdly so",
                      judge.other_length("L2_m", "do plano 2")),
    "vinculacao2": _override("as plane 1, or freer", "a firmer one is a premise",
                             judge.other_support),
}

_LOADS = {
    **_all("Nsd_kN", "datum", "compression is positive",
           "the column's weight (column/plausibility), Nsg_kN, and the storey above"),
    **_all("MA_kNm MB_kNm MA2_kNm MB2_kNm H_kN H2_kN q_kN_m q2_kN_m q_base_kN_m Tsd_kNm", "datum",
           "any", "a given shear; one that the method would ignore is refused (column/scope)"),
    "Vsd_kN": _override("that of statics, or more",
                        "as Vsd2_kN. In a steel column it never counts for less than the method's "
                        "own, and is a doubt far above its moment's", judge.steel_shear),
    **_all("Vsd2_kN", "override", "that of statics, or more",
           "the moments: a premise down to 0.8 of it, then a doubt, as is 6 times it "
           "(checks/shear/forces)"),
    **_premise_if("tracao", "sim", "as forças normais negativas são mesmo de tração"),
    **_all("phi_fluencia Nsg_kN Msg_kNm Msg2_kNm", "override", "φ from 1; Nsg from 0.2 to 1 Nsd",
           "λ and Nsd_kN: required and a premise above λ = 90; else a doubt (checks/creep)"),
}

_METHODS = {
    **_all("metodo deformabilidade theta_graus limites_de_viga metodo_local metodo_incendio",
           "method", "any, within its own limits"),
    **_all("flexao", "method", "either choice; both planes are checked regardless",
           "λ: above 90, obliqua takes the general method"),
    **_all("momento_minimo gama_n armadura", "harmless",
           "any: the verdict takes the minimum moment and the code's γn regardless"),
    **_all("gama_f3", "harmless", "up to 1.1, the default; less is safer"),
    **_premise_if("imperfeicao", "momento_minimo", "o momento mínimo cobre as imperfeições locais"),
    **_premise_if("minimo_obliquo", "envoltoria",
                  "o momento mínimo de um plano não se soma às ações do outro"),
}

_FIRE = {
    **_all("trrf_min", "datum", "from the suggested time up",
           "a doubt if less, or if blank beside other terms of a fire (checks/fire/doubts)"),
    **_all("eta_fi", "override", "from 0.7",
           "a premise from 0.5, a doubt from 0.15, then refused. 0 is a premise, or a doubt if "
           "it leaves only light combinations (checks/fire/doubts)"),
    **_all("mu_fi", "override", "from the calculated one up",
           "a premise down to that of ηfi = 0.5, a doubt down to half, then forbidden"),
    **_all("lef_fi_m", "override", "from le up",
           "a premise down to le/2, then refused; forbidden under le with γz > 1.3"),
    **_all("faces_expostas", "override", "all", "fewer are a premise (checks/fire/doubts)"),
    **_all("gama_z_fi", "harmless", "any: above 1.3 it bars the simple methods and a short lef"),
    **_all("ocupacao altura_edificacao_m subsolo_m", "harmless", "any: they only suggest a time"),
}

_BARS = {
    **_all("caa", "datum", "any class", "the cover and fck, else refused"),
    "cobrimento_mm": _override("that of caa or, without it, from 30 mm",
                               "a premise if less; under 25 mm is not approved", judge.cover),
    **_all("contato_solo", "datum", "either choice", "the cover, which it raises"),
    "agregado_mm": _override("from 19 mm", "less, which lets bars lie closer, is a premise",
                             judge.under("agregado_mm", 19, "o agregado não passa de {} mm")),
    **_premise_if("emenda", "sem_traspasse", "as barras são contínuas ou emendadas por luvas"),
    **_all("phi_mm phi_t_mm s_mm n_grampos n_grampos_b camadas", "datum", "the rules of 18.4",
           "the section (checks/detailing)"),
    **_all("phi_min_mm phi_max_mm phi_t_min_mm b_min_mm b_max_mm h_min_mm h_max_mm Re_min_mm "
           "Re_max_mm passo_mm fck_min_MPa fck_max_MPa", "harmless",
           "any: they bound a search, whose result is checked in full"),
}

_BUILDING = {
    **_all("pilar pavimento", "datum", "any name", "the other rows' names (jobs/stack_levels)"),
    **_all("cota_m cota_base_m", "datum", "rising", "the lengths and the other columns' levels"),
    **_all("dx_mm dy_mm", "datum", "any", "the storey below: a shift of the centroid adds N·e"),
    **_all("h_fundacao_mm fck_fundacao_MPa", "datum", "any", "the starters' anchorage"),
    **_all("grupo", "harmless", "any text: each column of a group is checked under its own loads"),
}

_LOAD_CASES = {  # enforced in jobs/combination_doubts
    **_all("gama_g gama_q gama_eps gama_f", "override", "from that of normal combinations",
           "Table 11.1: a doubt down to its least, then forbidden"),
    **_all("gama_g_fav", "harmless", "up to 1, the default; less is safer"),
    **_all("psi0 psi2", "override", "from Table 11.2's for the use or the kind", "a doubt if less"),
    **_all("dois_sentidos exclusiva", "override", "blank", "fewer combinations are a premise"),
    **_all("reduzir", "override", "the uses that NBR 6120 lets be reduced",
           "uso; a reduced load is a premise"),
    **_all("gama_z", "datum", "up to 1.3", "an unamplified wind is a premise; it reaches the fire"),
    **_all("acao tipo uso elu", "datum", "any", "the actions of the floor's other columns"),
    **_all("umidade_pct t0_dias", "datum", "within Table 8.1"),
    **_all("Nk_kN Nk_min_kN ref_Nsd_min_kN", "datum", "any", "the same action in the storey above"),
    **_all("MAk_kNm MBk_kNm MA2k_kNm MB2k_kNm Tk_kNm Hk_kN H2k_kN qk_kN_m q2k_kN_m Vk_kN V2k_kN",
           "datum", "any", "one another once combined, as design forces are"),
    **_all("dMk_kNm dM2k_kNm dVk_kN dV2k_kN", "harmless", "any: they only add to the forces"),
    **_all("ref_barra", "harmless", "any text: it only names"),
}

_STEEL_COLUMN = {
    **_all("travamento h0_mm a_mm n_planos banzo diagonal montante hc_mm tc_mm Lc_mm tef_mm l1_mm "
           "l2_mm l3_mm catalogo", "datum", "parts that fit together", "one another (steel/scope)"),
    **_all("Msd_kNm", "datum", "any", "Vsd_kN, and the shear that the same moment could bring"),
    **_all("fy_MPa fu_MPa", "datum", "fu/fy from 1.08", "each other (the check aco)"),
    **_all("d_mm", "harmless", "from the distance between nodes up; less is refused"),
    **_all("modo", "harmless", "either choice: the verdict is always the corrected mode's"),
    "Lfora_m": _override("from L_m up", "as L2_m", judge.other_length("Lfora_m", "fora do plano")),
    **{name: _override(f"up to {usual}", "a premise up to 3 % more, then a doubt",
                       judge.steel_modulus(name, usual))
       for name, usual in (("E_MPa", 200_000), ("G_MPa", 77_000))},
    "fw_MPa": _override("up to 415", "a stronger electrode is a premise",
                        judge.over("fw_MPa", 415, "o eletrodo tem fw = {} MPa")),
}
# fmt: on

SAFEGUARDS: dict[str, Safeguard] = {
    **_GENERAL,
    **_MATERIALS,
    **_SECTION,
    **_MEMBER,
    **_LOADS,
    **_METHODS,
    **_FIRE,
    **_BARS,
    **_BUILDING,
    **_LOAD_CASES,
    **_STEEL_COLUMN,
}
_JUDGES = {name: each.judge for name, each in SAFEGUARDS.items() if each.judge}
_OF_AN_AREA = frozenset({"d_linha_mm", "Rs_mm", "As_mm2"})


def row_doubts(values: Values, *, bare: bool) -> Iterator[Doubt]:
    """`values` are those that were filled. `bare`: an area was judged, and not real bars."""
    for name, value in values.items():
        asked = name in _JUDGES and value is not None and (bare or name not in _OF_AN_AREA)
        if asked and (doubt := _JUDGES[name](values)):
            yield doubt
