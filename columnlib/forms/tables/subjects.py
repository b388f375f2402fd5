"""The words that make free text a matter of engineering, and those that such text may hold.

All are folded. A subject missing here lets a note pass, so a test holds them against every field.
A word missing from `USUAL` only costs a needless doubt.
"""

from columnlib.forms.tables.lexicon import NAMING, PLAIN, stems, words

# Subjects that a heading may name, and so say nothing: «Seções», «Pilares de concreto armado».
TOPICS = stems(
    """concretos? concrete beton acos? steel acier materia[il]s? armaduras? barras resistencias?
    fck classes? cobrimentos? agressividade secao secoes sections? dimensao dimensoes medidas?
    geometria larguras? alturas? comprimentos? bitolas? vigas? lajes? beams? slabs? poutres? dalles?
    flexao normas? metodos? formato forma modulo base cota sapatas? edicao condic(ao|oes)"""
)

# Subjects that only a statement which is understood may bring up.
_MATERIALS = """mpa fc[djm] fy[kd]? fu grade strength traco cimento agregados? britas? basalt*
    diabasio granit* gnaisse calcari* arenit* argila graute testemunh* prova laudos? ensaios? cura
    desform* idade elastic* escoamento ruptura deforma* fluencia creep fluage retracao
    parabola sargin grasser ferros? ferrage* vergalh* lisas? rebars? bars armac* estribos? stirrups?
    ties grampos? emend* tra[ns]*passe* trespasse* luvas? sold* weld* parafus* aparafus* bolt* laps?
    splices? esperas? arranques? ancorage* espacament* taxas? camadas? passos? protend* protens*"""
_EXPOSURE = """caa cob cobr recobr* cover enrobage agressiv* ambiental exposi* exposure expost*
    exposed mar mares? maresia marinh* marine maritim* litora* praia orla respingo* salin* cloret*
    sulfat* acidos? quimic* esgotos? efluente* corro* ferrug* enferruj* oxida* carbonat* umid*
    submers* molhad* dentro atmosfera solos? soil terra enterr* buried aterr* taludes? arrimo muros?
    contenc* freatico incendios? fogo fire feu incendie trrf trf bombeiros? ocupacao vida"""
_SECTION = """circula* redond* round diametros? diam diameter raios? anel anelar poligon* retang*
    quadrad[ao] oc[ao]s? vazad* vazios? hollow creux furos? furad* holes? openings? aberturas?
    tubos? tubulac* pipes? canos? eletrodut* condut* dutos? embut* rasgos? nichos? recort* chanfr*
    dentes? entalh* reboco revestiment* espessuras? contorno alma mesas? afin* redu[zc]* alarg*
    engross* variavel trechos? girad* rotac* rotated perfil perfis banzos? diagona* montantes?
    presilhas? trelic* cordao cordoes garganta width depth"""
_SUPPORTS = """vincul* apoios? (bi)?r?(articul|rotul)* biapoiad* engast* balancos? livres? libres?
    free fixed pinned cantilever* console encastr* (des)?trava* contravent* (un)?brac(ed|ing) sway
    release* restrain* supports? appuis? solt[ao]s? isolad* postes? mastros? deslocave* moveis
    desloca* flamb* buckl* esbelt* slender* elance* lambda length longueur height hauteur direito pd
    dupl[ao]s? tripl[ao]s? vence* atravess* vaos? molas? springs? neoprene elastomero rigidez
    ligac* pre premoldad* prefabricad* precast calices? recalques? inclina* inclined prumo
    desaprum* imperfeic* desvios? desalinh* excentr* eccentr* offset transicao profundidade"""
_ACTIONS = """tracao tracion* tirantes? pendur* suspens* arrancamento tension uplift traction torcao
    torsion cisalh* shear bielas? consolos? misulas? corbels? marquises? empuxos? impact* choques?
    choc colis* batidas? abalro* empilhadeira* crane guindastes? rolantes? sism* seism* terremoto*
    vibra* dinamic* fadiga fatigue explos* termic* temperatura* neve snow charges? efforts?
    ponder(?:e|ee)s? coef* fator fatores factors? ampliac* acrescim* futur* obliqua biaxial
    existentes? existing fissur* trinc* rachad* bicheira* danific* avaria* deterior* reforc*
    demol* remov* retirad[ao] fourier amplificacao dischinger curvatura acoplado analitico tabular
    avancado liquida quase"""
# Words that tell the reader to do or to heed something.
HEED = stems(
    """atenc* cuidado* alerta* aviso* importante urgente rever revisar reveja refazer recalcul*
    redimension* verificar verifique conferir confira confirmar checar corrigir ajustar alterar
    mudar trocar trocad* substitu* atualizar aument* diminu* prever considerar considere adotar
    adote usar use utilizar exig* ver vide veja consultar definir pendent* pendencia* aguard*
    provisori* prelimin* estimad* estimativ* aproximad* chute* rascunho incomplet* obsolet*
    desatualiz* superad* cancelad* invalid* errad* erros? incorret* duvid* problema* reprovad*
    insuficient* falh* dobro triplo metade tambem idem check verify revise add tb[cd] draft
    warning caution attention pending assumed superseded verifier revoir ajouter majorer
    provisoire"""
)
SUBJECTS = stems(f"{_MATERIALS} {_EXPOSURE} {_SECTION} {_SUPPORTS} {_ACTIONS}")

# What holds a column: under such a header, «não» is no harmless answer.
HOLDS = stems("trava* contravent* vigas? lajes? apoi* engast* ligac* vincul* braced restrain*")

# After one of these, a number is a name.
NUMBERED = NAMING | words(
    "eixo eixos lance nivel piso andar pav tabela item pagina vaga vagas sala apto detalhe desenho"
)

_OF_A_CHANGE = words("mais mudanca alteracao dois duas")
USUAL = (
    (PLAIN - _OF_A_CHANGE)
    | NUMBERED
    | words(
        """canto borda intermediario central centro interna externa externo fachada divisa norte sul
    leste oeste frente fundos junto lado elevador escada escadas hall varanda sacada caixa d agua
    reservatorio superior inferior revisado verificado liberado urbana rural moderada constante
    mesma recebe apoia sustenta governa governante carregado nasce morre macica macicas nervurada
    nervuradas baldrame baldrames sapata sapatas estaca estacas helice blocos tubulao tubuloes
    radier infraestrutura superestrutura elementos demais usinado moldada moldado loco nominal
    sobre mantida mantido aparente atualizada conferida planta prancha formas forma locacao
    caracteristicas quadro area servico n no schedule corner edge du des poteau poteaux"""
    )
)
