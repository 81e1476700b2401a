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
    Term.PRODUCT: """product, prod, item, article, material, job, recipe, part, grade, formula,
        produkt, artikel, erzeugnis, rezept, rezeptur, sorte, produit, recette, matiere, producto,
        articulo, receta, trabajo, 产品, 產品, 品名, 品种, 物料, 工件, 配方, 製品, 品目, 商品""",
    Term.NAME: "name, nom, nombre, 名称, 名稱, 名前",
    Term.CODE: """code, sku, id, ref, reference, matnr, art, mat, ean, referenz, codigo, referencia,
        编码, 代码, 料号, 货号, 型号, 品番""",
    Term.DESCRIPTION: """description, desc, descr, text, short text, bezeichnung, beschreibung,
        kurztext, benennung, designation, libelle, descripcion, denominacion, 描述""",
    Term.ORDER: """order, ord, po, wo, mo, so, work order, production order, prod order,
        process order, sales order, customer order, purchase order, manufacturing order, auftrag,
        auftr, aufnr, fa, fertigungsauftrag, prozessauftrag, produktionsauftrag, kundenauftrag,
        bestellung, bestell, commande, cde, cmd, of, n of, no of, ordre, ordre fabrication,
        pedido, orden,
        orden fabricacion, orden produccion, orden trabajo, ot, 订单, 訂單, 工单, 生产订单, 单号""",
    Term.LOT: "batch, lot, lote, chargen, los, 批, 批次",
    Term.BATCHES: """batches, number of batch, number of batches, no of batches, no batches,
        num batches, n batches, nr of batches, # batches, # of batches, batch count, batch qty,
        count, runs, lots, number of lots, no of lots, repeats, copies, chargen, anzahl,
        anzahl chargen, anz chargen, chargenzahl, chargenanzahl, lose, anzahl lose, ansatze,
        nombre lots, nb lots, nbre lots, nbr lots, cuvees, lotes, numero lotes, n lotes, no lotes,
        num lotes, cantidad lotes, 批数, 批次数, 批次数量, 批數, 釜数, バッチ数""",
    Term.FAMILY: """family, fam, product family, group, product group, material group, category,
        changeover family, setup family, setup group, class, familie, produktfamilie, gruppe,
        produktgruppe, warengruppe, rustfamilie, rustgruppe, famille, famille produit, groupe,
        familia, familia producto, grupo, 族, 产品族, 系列, 产品系列, 类别, 品类, 产品类别, 家族""",
    Term.QUANTITY: """quantity, qty, quant, amount, order quantity, order qty, batch size, lot size,
        menge, auftragsmenge, losgrosse, chargengrosse, stuckzahl, quantite, qte, taille lot,
        cantidad, cant, ctd, tamano lote, 数量, 數量, 批量, 产量, 订单数量""",
    Term.RELEASE: """release, rel, released, release time, earliest, earliest start, not before,
        ready, available, available from, freigabe, fruhester start, fruhester beginn,
        fruhestens, verfugbar, verfugbar ab, disponibilite, dispo, disponible, lancement,
        debut au plus tot, au plus tot, liberation, liberacion, lanzamiento, disponibilidad,
        disponible desde, inicio mas temprano, 最早开始, 最早开工, 释放, 下达,
        投放, 可用, 可开始""",
    Term.DUE: """due, due by, due time, duedate, dd, deadline, delivery date, required date,
        need by, needed by, required by, latest end, ship date, fallig, fallig am, falligkeit,
        termin, liefertermin, lieferdatum, endtermin, frist, echeance, delai, date livraison,
        date limite, vencimiento, venc, entrega, limite, plazo, plazo entrega,
        交期, 交货期, 交货, 交付, 截止, 到期, 納期, 交貨期""",
    Term.START: "start, begin, beginn, starttermin, eckstart, debut, inicio, 开始, 开工",
    Term.END: """end, finish, delivery, required, ende, eckende, lieferung, fin, livraison, 结束,
        完成""",
    Term.UNIT: """unit, equipment, equip, machine, resource, work center, work centre, workcenter,
        work ctr, wc, workstation, station, vessel, asset, anlage, apparat, aggregat, maschine,
        arbeitsplatz, arbpl, ressource, einheit, equipement, unite, poste, poste travail,
        poste charge, equipo, maquina, recurso, unidad, centro trabajo, puesto trabajo,
        设备, 設備, 机器, 机台, 工作中心, 装置, 单元""",
    Term.STEP: """step, stage, operation, op, oper, seq, sequence, op seq, operation sequence,
        phase, process, activity, task, schritt, vorgang, vornr, arbeitsgang, ag, stufe, folge,
        reihenfolge, etape, paso, etapa, fase, operacion, secuencia, 工序, 步骤,
        工步, 顺序, 工程""",
    Term.DURATION: """duration, dur, time, processing time, process time, proc time, run time,
        runtime, machine time, operation time, batch time, std time, standard time, dauer, zeit,
        bearbeitungszeit, prozesszeit, laufzeit, maschinenzeit, vorgabezeit, duree, temps,
        temps operatoire, temps traitement, temps machine, duracion, tiempo, tiempo proceso,
        tiempo maquina, 时间, 时长, 工时, 加工时间, 处理时间, 用时, 耗时, 時間""",
    Term.SETUP: """setup, set up, setup time, set up time, changeover, changeover time,
        cleaning time, rusten, rustzeit, reinigungszeit, reglage, temps reglage,
        temps preparation, changement, tiempo preparacion, cambio, tiempo cambio,
        准备时间, 换型时间, 换产时间, 切换时间, 清洗时间""",
    Term.ALTERNATIVE: """alternative, alt, alternate, alternativa, alternative unit,
        alternative machine, alternative equipment, alternative resource, alt machine,
        alt work center, alternate machine, ausweichmaschine, 替代设备, 备选设备""",
    Term.TIME_UNIT: """time unit, uom, unit measure, zeiteinheit, me, unite temps, unidad tiempo,
        单位, 时间单位""",
    Term.INDEX: """no, nr, n, #, num, number, index, idx, row, line, pos, position, s n, sn, sl, sr,
        lfd, lfd nr, zeile, nummer, numero, ligne, fila, linea, 序号, 编号, 行号, 番号""",
    Term.TOTAL: """total, sum, grand total, subtotal, sub total, overall, summe, gesamt, insgesamt,
        gesamtsumme, zwischensumme, gesamtergebnis, ergebnis, somme, totaux, total general,
        sous total, suma, totales, 合计, 总计, 小计, 总和, 合計, 总时间, 总工时""",
    Term.FROM: "from, from family, from product, previous, von, de, depuis, desde, 从, 前",
    Term.TO: "to, to family, to product, next, nach, zu, a, vers, hacia, 到, 至, 后",
    Term.OTHER: """min, max, minimum, maximum, mean, avg, rank, year, week, month, day, shift,
        plant, site, version, rev, size, value, score, level, active, ph, type, date, datum, fecha,
        jahr, kw, woche, schicht, werk, wert, rang, annee, semaine, valeur, ano, semana, valor,
        lead time, cycle time, throughput time, flow time, durchlaufzeit, 日期, 周""",
}
# Anywhere in a header, these say that its numbers are not times.
_MEASURES = """cost, price, value, margin, profit, revenue, sales, eur, usd, gbp, chf,
    cny, rmb, €, $,
    £, ¥, %, percent, pct, weight, mass, volume, vol, quantity, qty, amount, demand, stock,
    inventory, yield, priority, prio, temperature, pressure, density, viscosity, capacity, size,
    speed, rate, rpm, operators, workers, staff, crew, headcount, average, customer, client,
    note, comment, remark, status, kg, tonnes, tons, litres, liters, pcs, pieces, pallets, kwh,
    cout, prix, marge, poids, quantite, qte, priorite, rendement, pression, moyenne, remarque,
    commentaire, coste, costo, precio, importe, margen, peso, volumen, cantidad, prioridad,
    rendimiento, temperatura, promedio, cliente, nota, observaciones, comentario, stk,
    stuck, stueck"""
_MEASURE_STEMS = """kosten preis gewicht menge volumen priorit ausbeute temperatur bestand bedarf
    umsatz mittelwert durchschnitt kunde bemerkung kommentar notiz 成本 价 费
    金额 重量 数量 产量 体积
    优先 收率 温度 库存 需求 平均 客户 备注 人数"""
_EQUIPMENT_STEMS = """react reakt reacteur centrif zentrif dryer drier drying trockn sechoir sechage
    secad mixer mixing misch melang mezcl tank kettle kessel cuve tanque filter filtr mill muhle
    broy molino blend granul coater coating press filler filling abfull pack oven ofen horno vessel
    ferment pasteur homogen crystal cristal kristall extrud cooler kuhler heater washer autoclave
    steril evapor distil dissolver separator machin maschin maquina stage station
    釜 反应 离心 干燥 混合 过滤 包装 设备 罐 机 器"""

_FILLERS = {"of", "de", "du", "des", "d", "la", "le", "del", "der", "the"}
_QUALIFIER = re.compile(
    r"^(?:n|no|nr|num|numero|code|codigo|cod|nom|nombre|ref|date|fecha|f|planned) "
    r"|(?: (?:no|n|id|num|#|ref|dt)|(?<=\w\w)s? ?(?:nr|nummer|number|name|code|date|datum))$"
    r"|(?:名称|名稱|编号|编码|代码|号|號|名|日期|时间|日)$"
)
_DESCRIBED = re.compile(r"(?<=\w)s? ?(?:description|desc|bezeichnung|kurztext|text|描述)$")
_SPELT_UMLAUT = re.compile("(?<=[aou])e")
_NUMBERED_UNIT = re.compile(r"(?:m|u|r|mc|unit|step|op) ?\d+")


def _keys(words: str) -> list[str]:
    return [key_of(word) for word in words.split(",")]


def _without_fillers(key: str) -> str:
    return " ".join(word for word in key.split() if word not in _FILLERS) or key


_BY_KEY = {key: term for term, words in _TERMS.items() for key in _keys(words)}
_MEASURE_WORDS = {word + plural for word in _keys(_MEASURES) for plural in ("", "s")}
_MEASURE = re.compile("|".join(_MEASURE_STEMS.split()))
_EQUIPMENT = re.compile("|".join(_EQUIPMENT_STEMS.split()))
_TOTAL_INSIDE = re.compile(r"\b(?:totals?|subtotal|sum|summe|ergebnis)\b|^gesamt|[合总小]计|^总")


def term_of(header: str) -> Term | None:
    """Only a whole header counts, so that "Batch reactor" and "QC release" stay units."""
    key = key_of(header)
    return _term_of_key(key) or _term_of_key(_SPELT_UMLAUT.sub("", key))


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
    if stem == "chargen":
        return Term.LOT
    return _BY_KEY.get(stem) or _BY_KEY.get(stem.removesuffix("e"))


def names_a_measure(header: str) -> bool:
    """Costs, weights, priorities and the like."""
    key = key_of(header)
    if names_equipment(header) and re.search(r"\d ?(?:kg|litres|liters|tons|tonnes)", key):
        return False
    return not _MEASURE_WORDS.isdisjoint(key.split()) or bool(_MEASURE.search(key))


def names_equipment(text: str) -> bool:
    key = key_of(text)
    return bool(_EQUIPMENT.search(key) or _NUMBERED_UNIT.fullmatch(key))


def ends_in_equipment(text: str) -> bool:
    """ "Pressure filter" is a unit, and "Filter pressure" is not."""
    words = [word for word in key_of(text).split() if not word.isdigit()]
    return bool(words) and names_equipment(words[-1]) and not names_a_measure(words[-1])


def mentions_total(text: str) -> bool:
    return bool(_TOTAL_INSIDE.search(key_of(text)))
