"""What headers are called in English, German, French, Spanish and Chinese."""

import re
from enum import Enum, auto
from functools import lru_cache

from zerowait.io.tables.text import key_of


class Term(Enum):
    """What a header says. Its column's cells and neighbours then decide the role."""

    PRODUCT = auto()
    NAME = auto()
    CODE = auto()
    DESCRIPTION = auto()
    ORDER = auto()
    LOT = auto()
    BATCHES = auto()
    FAMILY = auto()
    QUANTITY = auto()
    RELEASE = auto()
    DUE = auto()
    START = auto()
    END = auto()
    UNIT = auto()
    STEP = auto()
    DURATION = auto()
    SETUP = auto()
    ALTERNATIVE = auto()
    TIME_UNIT = auto()
    INDEX = auto()
    TOTAL = auto()
    FROM = auto()
    TO = auto()
    OTHER = auto()


NAMING = (Term.PRODUCT, Term.NAME, Term.CODE, Term.DESCRIPTION)
"""Those that can name a product, the likeliest first."""

_TERMS = {
    Term.PRODUCT: """product, prod, product tmpl, item, article, material, job, recipe, part, grade,
        formula, produkt, artikel, erzeugnis, rezept, rezeptur, sorte, produit, recette, matiere,
        producto, articulo, receta, trabajo, 产品, 產品, 品名, 品种, 物料, 工件, 配方, 製品, 品目,
        商品""",
    Term.NAME: "name, nom, nombre, 名称, 名稱, 名前",
    Term.CODE: """code, sku, id, ref, reference, matnr, art, mat, ean, referenz, codigo, referencia,
        routing, arbeitsplan, gamme, 编码, 代码, 料号, 货号, 型号, 品番""",
    Term.DESCRIPTION: """description, desc, descr, text, short text, bezeichnung, beschreibung,
        kurztext, benennung, designation, libelle, descripcion, denominacion, 描述""",
    Term.ORDER: """order, ord, po, wo, mo, so, work order, production order, prod order,
        process order, sales order, customer order, purchase order, manufacturing order, auftrag,
        auftr, aufnr, fa, fertigungsauftrag, prozessauftrag, produktionsauftrag, kundenauftrag,
        bestellung, bestell, commande, cde, cmd, of, n of, no of, ordre, ordre fabrication, pedido,
        orden, orden fabricacion, orden produccion, orden trabajo, ot, 订单, 訂單, 工单, 生产订单,
        单号""",
    Term.LOT: "batch, lot, lote, los, 批, 批次, 批号",
    Term.BATCHES: """batches, batchs, batch es, bat, charges, cargas, 生产批次, btchs, btch,
        number of batch, no of batch, count, runs, lots, repeats, repetitions, copies, chargen,
        anzahl, anz, chargenzahl, chargenanzahl, losanzahl, lose, ansatze, wiederholungen, nb, nbre,
        cuvees, lotes, tandas, repeticiones, 批数, 批次数, 批次数量, 批數, 釜数, 锅数, 次数,
        バッチ数""",
    Term.FAMILY: """family, product type, gamme produits, campaign, fam, fmly, group, grp, category,
        class, familie, gruppe, kategorie, famille, groupe, categorie, familia, grupo, categoria,
        族, 组, 系列, 类别, 品类, 分类, 家族""",
    Term.QUANTITY: """quantity, qty, qnty, qtty, quant, amount, batch size, lot size, menge, mge,
        mng, losgrosse, chargengrosse, stuckzahl, stk, gamng, quantite, qte, qt, taille lot,
        cantidad, cant, ctd, cdad, tamano lote, 数量, 數量, 批量, 产量""",
    Term.RELEASE: """release, rel, released, release time, earliest, earliest start, not before,
        ready, available, available from, r j, avail, rls, freigabe, freig, fruhester start,
        fruhester beginn, fruhestens, verfugbar, verfugbar ab, disponibilite, dispo, disponible,
        lancement, debut au plus tot, au plus tot, liberation, liberacion, lanzamiento,
        disponibilidad, disponible desde, inicio mas temprano, 最早开始, 最早开工, 释放, 下达, 投放,
        可用, 可开始""",
    Term.DUE: """due, due by, d j, due time, duedate, dd, deadline, delivery date, required date,
        need by, needed by, required by, latest end, ship date, fallig, fallig am, falligkeit,
        termin, liefertermin, lieferdatum, endtermin, frist, echeance, ech, delai, date livraison,
        date limite, vencimiento, venc, vto, entrega, limite, plazo, plazo entrega, 交期, 交货期,
        交货, 交付, 截止, 到期, 納期, 交貨期""",
    Term.START: "start, begin, beginn, starttermin, eckstart, debut, inicio, 开始, 开工",
    Term.END: """end, finish, delivery, required, ende, eckende, lieferung, fin, livraison, 结束,
        完成""",
    Term.UNIT: """unit, equipment, equip, machine, resource, work center, work centre, workcenter,
        work ctr, wrk ctr, wc, workstation, station, vessel, asset, anlage, apparat, aggregat,
        maschine, arbeitsplatz, arbpl, arb platz, ressource, einheit, equipement, unite, poste,
        poste travail, poste charge, equipo, maquina, recurso, unidad, centro trabajo,
        puesto trabajo, 设备, 設備, 机器, 机台, 工作中心, 装置, 单元""",
    Term.STEP: """step, stage, operation, op, oper, opr, op ac, seq, sequence, op seq,
        operation sequence, phase, process, activity, task, schritt, vorgang, vrg, vornr,
        arbeitsgang, ag, stufe, folge, reihenfolge, etape, paso, etapa, fase, operacion, secuencia,
        工序, 步骤, 工步, 顺序, 工程""",
    Term.DURATION: """duration, dur, time, processing time, process time, proc time, run time,
        runtime, machine time, operation time, batch time, std time, standard time,
        time cycle manual, manual duration, expected duration, duration expected, dauer, zeit,
        bearbeitungszeit, prozesszeit, laufzeit, maschinenzeit, vorgabezeit, duree, temps, tps,
        temps operatoire, temps traitement, temps machine, duracion, tiempo, tiempo proceso,
        tiempo maquina, vgw02, 时间, 时长, 工时, 加工时间, 处理时间, 用时, 耗时, 時間""",
    Term.SETUP: """setup, set up, setup time, set up time, changeover, changeover time,
        cleaning time, rusten, rustzeit, reinigungszeit, reglage, temps reglage, temps preparation,
        changement, tiempo preparacion, cambio, tiempo cambio, vgw01, 准备时间, 换型时间, 换产时间,
        切换时间, 清洗时间""",
    Term.ALTERNATIVE: """alternative, alt, alternate, alternativa, alternative unit,
        alternative machine, alternative equipment, alternative resource, alt machine,
        alt work center, alternate machine, ausweichmaschine, 替代设备, 备选设备""",
    Term.TIME_UNIT: """time unit, uom, unit measure, zeiteinheit, me, unite temps, unidad tiempo,
        单位, 时间单位""",
    Term.INDEX: """no, nr, n, #, num, number, index, idx, row, line, pos, position, s n, sn, sl, sr,
        lfd, lfd nr, zeile, nummer, numero, ligne, fila, linea, 序号, 编号, 行号, 番号""",
    Term.TOTAL: """total, sum, grand total, subtotal, sub total, overall, summe, gesamt, insgesamt,
        gesamtsumme, zwischensumme, gesamtergebnis, ergebnis, somme, totaux, total general,
        sous total, totale, suma, totales, σ, 合计, 总计, 小计, 总和, 合計, 总时间, 总工时""",
    Term.FROM: """from, from family, from product, previous, von, vorganger, de, depuis, precedent,
        desde, anterior, 从, 前, 前序""",
    Term.TO: """to, to family, to product, next, nach, zu, nachfolger, a, vers, suivant, hacia,
        siguiente, 到, 至, 后, 后序""",
    Term.OTHER: """min, max, minimum, maximum, mean, avg, rank, year, week, month, day, shift,
        plant, site, version, rev, size, value, score, level, active, ph, type, date, datum, fecha,
        jahr, kw, woche, schicht, werk, wert, rang, annee, semaine, valeur, ano, semana, valor,
        start time, end time, finish time, uhrzeit, w j, lead time, shelf life, cycle time,
        throughput time, flow time, durchlaufzeit, 日期, 周""",
}
# Anywhere in a header, these say that its numbers are not times, whatever else it says.
_ACCOUNTS = """cost, price, margin, profit, revenue, sales, eur, euro, usd, dollar, gbp, chf, cny,
    rmb, €, $, £, ¥, cogs, spend, budget, tax, fee, discount, penalty, quantity, qty, qnty, labor,
    labour, man, actual, ist, betrag, cout, prix, marge, montant, tarif, quantite, qte, coste,
    costo, precio, importe, monto, margen, cantidad"""
_ACCOUNT_STEMS = "kosten preis umsatz menge 成本 单价 价格 售价 费 金额 利润 收入 数量"
# These do too, unless it also names a time unit or ends like a unit: "Pressure filter".
_MEASURES = """value, %, percent, pct, weight, wt, wgt, mass, volume, vol, amount, amt, demand,
    stock, inventory, on hand, yield, priority, prio, temperature, pressure, density, viscosity,
    capacity, size, speed, rate, rpm, operators, workers, staff, crew, headcount, average, max,
    customer, client, note, comment, remark, status, output, ordered, produced, moq, scrap,
    forecast, backlog, kg, kilo, tonne, tonnage, ton, lbs, litre, liter, gallon, pcs, piece, pallet,
    cases, drums, cartons, boxes, bags, bottles, kwh, gtin, bom, poids, priorite, rendement,
    pression, moyenne, valeur, remarque, commentaire, peso, volumen, prioridad, rendimiento,
    temperatura, promedio, valor, unidades, piezas, cliente, nota, observaciones, comentario,
    anzahl, mge, ctd, stk, stuck, stueck"""
_MEASURE_STEMS = """gewicht volumen priorit ausbeute temperatur bestand bedarf mittelwert
    durchschnitt kunde bemerkung kommentar notiz
    价 重量 产量 体积 件数 优先 收率 温度 库存 需求 平均 客户 备注 人数 保质"""
_IDENTIFIER = re.compile(r"\b(?:no|nr|id|code|ref)$|nummer$|number$|^codigo |编[号码]$|单号$")
_WORK = re.compile(r"(?:check|test|hold|prep|reduction|adjustment|vat|\w[sp]er|调节|检测)$")
_EQUIPMENT_STEMS = """react reakt reacteur centrif zentrif dryer drier drying trockn sechoir sechage
    secad mixer mixing misch melang mezcl tank kettle kessel cuve tanque filter filtr mill muhle
    broy molino blend granul coater coating press filler filling abfull pack oven ofen horno vessel
    ferment pasteur homogen crystal cristal kristall extrud cooler kuhler heater washer autoclave
    steril evapor distil dissolver separator machin maschin maquina stage station
    釜 反应 离心 干燥 混合 过滤 包装 设备 罐 机 器"""

_FILLERS = {"of", "de", "du", "des", "d", "la", "le", "del", "der", "the"}
_FIELDS = (Term.BATCHES, Term.FAMILY, Term.QUANTITY, Term.RELEASE, Term.DUE)
# What a planner adds to the name of a field without changing its meaning: "Planned batches".
_ADDITION = re.compile(
    r"\b(?:plan(?:ned)?|target|required|req|requested|needed|promised|order(?:ed)?|ord|prod|item"
    r"|product(?:ion)?|material|matl|colou?r|allergen|set ?up|changeover|cleaning"
    r"|to (?:make|produce|run)|total"
    r"|per (?:week|month|order)|week|geplante?|produits?|articles?|a produire|prevue?s?|commandee?"
    r"|demandee?|productos?|articulos?|a (?:producir|fabricar)|pedid[ao]"
    r"|(?:previst|solicitad)[ao]s?)\b"
    r"|^(?:soll|plan|auftrags|bestell|produkt(?:ions)?|artikel|material|waren|rust|farb|wunsch|kunden)"
    r"|^(?:计划|生产|订单|需求|要求|产品|物料|客户)+"
)
_COUNT_OF = re.compile(
    r"(?:#|n|no|nr|nb|nbr|nbre|num|nro|number|nombre|numero|anz|anzahl|cant|cantidad|qty|qte|total)"
    r" (\w+)|(\w+) (?:#(?<=s #)|count|cnt|qty|anzahl)"
)
_DATE_WORDS = {
    Term.DUE: re.compile(
        r"\b(?:due|de?li?v|ship|need|promis|req|deadline|finish|end|complet|fin|livr|besoin|entreg)"
        r"|fallig|lief|endterm|ende\b|bedarf|wunsch|fertigst|交|完工|完成|需求"
    ),
    Term.RELEASE: re.compile(
        r"\b(?:rel|avail|ready|earliest|debut|dispo|inicio)|start|beginn|freig|verfug|开始|开工"
    ),
}
_BYGONE = re.compile(r"\b(?:actual|ist|last|created|reel|real|valid)|实际")
_SET_UP = re.compile(r"\b(?:set ?up|change ?over|rusten|rustzeit|reglage)\b|换型|换产|准备时间")
_RUNNING = re.compile(
    r"\b(?:run|proc(?:ess(?:ing)?)?|time|dur(?:ation)?|dauer|(?:lauf)?zeit|bearbeit\w*|temps|duree"
    r"|tiempo|duracion)\b|加工|工时|时间|时长"
)
_QUALIFIER = re.compile(
    r"^(?:n|no|nr|nro|num|numero|code|codigo|cod|nom|nombre|ref|date|fecha|f|planned) "
    r"|(?: (?:no|n|id|num|#|ref|dt)|(?<=\w\w)s? ?(?:nr|nummer|number|name|code|date|datum))$"
    r"|(?:名称|名稱|编号|编码|代码|号|號|名|日期|时间|日)$"
)
_DESCRIBED = re.compile(r"(?<=\w)s? ?(?:description|desc|bezeichnung|kurztext|text|描述)$")
_BETWEEN_LANGUAGES = re.compile(r"/|(?<=[a-z.]) ?\(?(?=[一-鿿])|(?<=[一-鿿]) ?\(?(?=[a-z])", re.I)
_SPELT_UMLAUT = re.compile("(?<=[aou])e")
_NUMBERED_UNIT = re.compile(r"(?:m|u|r|mc|unit|step|op) ?\d+")


def _keys(words: str) -> list[str]:
    return [key_of(word) for word in words.split(",")]


def _without_fillers(key: str) -> str:
    return " ".join(word for word in key.split() if word not in _FILLERS) or key


def _anywhere(words: str, stems: str) -> re.Pattern[str]:
    whole = "|".join(map(re.escape, _keys(words)))
    return re.compile("|".join([rf"(?<!\S)(?:{whole})s?(?!\S)", *stems.split()]))


_BY_KEY = {key: term for term, words in _TERMS.items() for key in _keys(words)}
_ACCOUNT = _anywhere(_ACCOUNTS, _ACCOUNT_STEMS)
_MEASURE = _anywhere(_MEASURES, _MEASURE_STEMS)
_EQUIPMENT = re.compile("|".join(_EQUIPMENT_STEMS.split()))
_TOTAL_INSIDE = re.compile(r"\b(?:total[es]?|subtotal|sum|summe|ergebnis)\b|^gesamt|[合总小]计|^总")


def term_of(header: str) -> Term | None:
    """Only a whole header counts, so that "Batch reactor" and "QC release" stay units."""
    key = key_of(header)
    term = _term_of_key(key) or _term_of_key(_SPELT_UMLAUT.sub("", key))
    return term or _in_two_languages(header[:200])


def _in_two_languages(header: str) -> Term | None:
    """Such as "Familie / Family" and "Batches 批数"."""
    parts = _BETWEEN_LANGUAGES.split(header)
    terms = {_term_of_key(key_of(part)) for part in parts} if len(parts) == 2 else {None}
    return terms.pop() if len(terms) == 1 else None


@lru_cache(maxsize=1 << 12)
def _term_of_key(key: str) -> Term | None:
    short = _without_fillers(key)
    singular = re.sub(r"(?<=\w\w)s$| s$", "", short)
    for candidate in (key, short, singular):
        if candidate in _BY_KEY:
            return _BY_KEY[candidate]
    if _DESCRIBED.search(short):
        return Term.DESCRIPTION
    stem = _QUALIFIER.sub("", short)
    if stem == "chargen" and short.startswith(stem):
        return Term.LOT
    if count := _COUNT_OF.fullmatch(short):
        counted = _BY_KEY.get(count[1] or count[2])
        if counted is Term.BATCHES or (counted is Term.LOT and count[2]):
            return Term.BATCHES
    if term := _BY_KEY.get(stem) or _BY_KEY.get(stem.removesuffix("e")):
        return term
    core = " ".join(_ADDITION.sub("", short).split())
    term = _term_of_key(core) if core != short else None
    return term if term in _FIELDS else None


def term_of_dates(header: str) -> Term | None:
    """Over a column of dates, a part of the header is enough: "Basic finish date"."""
    key = key_of(header)
    terms = (term for term, words in _DATE_WORDS.items() if words.search(key))
    return None if _BYGONE.search(key) else next(terms, None)


def mentions_set_up(header: str) -> bool:
    return bool(_SET_UP.search(key_of(header)))


def mentions_running(header: str) -> bool:
    return bool(_RUNNING.search(key_of(header))) and not mentions_set_up(header)


def unit_in(header: str) -> str:
    """The same for "Mixer", "Mixer run time" and "Set-up mixer"."""
    return " ".join(_RUNNING.sub("", _SET_UP.sub("", key_of(header))).split())


def names_a_measure(header: str) -> bool:
    """Costs, weights, priorities and the like."""
    key = key_of(header)
    is_a_size = names_equipment(header) and re.search(r"\d ?(?:kg|lit|ton|gal)", key)
    if is_a_size or re.fullmatch(r"wt \d+", key):
        return False
    return bool(_ACCOUNT.search(key) or _MEASURE.search(key))


def rules_out_times(header: str) -> bool:
    """Money, quantities, labour and identifiers, even as "Cost per hour" or "Mixer no."."""
    return any(words.search(key_of(header)) for words in (_ACCOUNT, _IDENTIFIER))


def names_equipment(text: str) -> bool:
    key = key_of(text)
    return bool(_EQUIPMENT.search(key) or _NUMBERED_UNIT.fullmatch(key))


def ends_in_equipment(text: str) -> bool:
    """ "Pressure filter" is a unit, and "Filter pressure" is not."""
    words = [word for word in key_of(text).split() if not word.isdigit()]
    last = words[-1] if words else ""
    return bool(_WORK.search(last)) or (names_equipment(last) and not names_a_measure(last))


def mentions_total(text: str) -> bool:
    return bool(_TOTAL_INSIDE.search(key_of(text)))
