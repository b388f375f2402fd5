"""The warnings that a formula shows at the top of every page."""

STALE = "RESULTADOS DESATUALIZADOS: os dados mudaram depois do último cálculo. Calcule de novo."
BLIND = (
    "CÉLULAS APAGADAS: já não se sabe se os resultados estão em dia. Desfaça a alteração ou "
    "atualize a planilha."
)
UNSWITCHED = (
    "UNIDADES AINDA NÃO TROCADAS: clique em CALCULAR antes de digitar, para converter os dados."
)


def is_banner(text: str) -> bool:
    """By its heading, as a survey sends only the start of a text."""
    return text.startswith(tuple(each.partition(":")[0] for each in (STALE, BLIND, UNSWITCHED)))
