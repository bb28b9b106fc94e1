// The words of headings. Case, accents, spaces and punctuation do not count, so a phrase is written as one word.

import type { Series } from "../../situation/series.js";

/** What places a value, other than its column. */
export type Key = "player" | "period" | "year" | "series";

/** Opening stock is the first period's receipts, but a file may give both, or repeat it in every row. */
export type Measure = Series | "openingStock";

export type Kind =
  | Key
  | Measure
  | "value"
  | "rowLabels"
  | "unit"
  /** Tells one situation's rows from another's, as a product does. */
  | "variant"
  | "remark"
  | "notModelled"
  /** A series that is not understood. */
  | "other"
  | "ignore"
  | "keep";

/** Each of the first words joined to each of the second, in both orders. */
function pairs(first: string, second: string): string {
  return first
    .split(" ")
    .flatMap((a) => second.split(" ").flatMap((b) => [a + b, b + a]))
    .join(" ");
}

const COST =
  "cost costs costof kosten kostensatz coût coûts coste costes costo costi custo custos koszt koszty kostnad";
const CAPACITY = "capacity kapazität capacité capacidad capacità capacidade capaciteit";
const LIMIT = `${CAPACITY} cap max maximum limit`;
const MAKING =
  "production prod manufacturing mfg make produktion produktions herstell herstellungs fertigungs fabrication producción produzione produção productie produkcji";
const STORING =
  "holding inventory storage carrying carry inventoryholding inventorycarrying stockholding stock warehouse warehousing lager lagerungs lagerhaltungs stockage possession almacenamiento almacenaje inventario stoccaggio magazzino armazenagem estoque voorraad opslag magazynowania";
const OWING =
  "backlog backlogging backorder backordering shortage latedelivery late lateness delay fehlmengen rückstands verzugs rupture retard pénurie retraso faltante ritardo atraso nalevering";
const BUYING =
  "purchase purchasing buy buying buyin supplier overtime subcontracting subcontract outsourcing lostsale lostsales einkaufs zukauf zukaufs achat compra acquisto inkoop zakupu";
const CALENDAR = "cal calendar fiscal fisc posting planning kalender geschäfts buchungs";

/** Each string is a rank: of two headings of one kind, the one in the earlier string counts. */
export const WORDS: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  player: [
    "player",
    "firm",
    "company",
    "plant",
    "factory",
    "site",
    "member",
    "name",
    "firma unternehmen entreprise société empresa azienda bedrijf företag компания 会社 公司",
    "location locationid facility plnt werk standort usine planta fábrica stabilimento fabriek zakład завод 工場 工厂",
  ],
  period: [
    `period timeperiod periode período okres период 期間 期间 yearperiod ${pairs(CALENDAR, "period periode yearperiod")}`,
    "date datum fecha",
    `day ${pairs(CALENDAR, "day")}`,
    `week wk cw kw yearweek ${pairs(CALENDAR, "week woche yearweek")}`,
    `month monat yearmonth ${pairs(CALENDAR, "month monat yearmonth jahrmonat")}`,
    "quarter qtr",
    "time bucket timebucket",
  ],
  year: [`year yr fy jahr ${pairs(CALENDAR, "year jahr")}`],
  series: ["series", "measure", "metric", "variable", "parameter", "keyfigure kennzahl attribute"],
  value: ["value val amount wert valeur valor valore waarde wartość значение constant allperiods"],
  rowLabels: [
    "rowlabels zeilenbeschriftungen étiquetteslignes etiquetasfila etichetteriga rótuloslinha rijlabels etykietywierszy названиястрок 行ラベル 行标签",
  ],
  demand: [
    "demand bedarf nachfrage demande besoin demanda domanda vraag popyt zapotrzebowanie efterfrågan poptávka kysyntä спрос 需要 需求",
    `bedarfsmenge requirement ${pairs("demand", "total gross net customer consensus planned plan forecast expected monthly weekly volume")}`,
    `forecast fcst prognose prévision previsión absatz ${pairs("forecast", "sales volume")}`,
  ],
  productionCost: [
    pairs(MAKING, COST),
    "unitcost costperunit variablecost standardcost stückkosten coûtunitaire costounitario custounitário",
  ],
  holdingCost: [pairs(STORING, COST)],
  backlogCost: [pairs(OWING, `${COST} penalty`), `penalty ${pairs("penalty stockout", COST)}`],
  productionCapacity: [pairs(`${MAKING} plant output`, LIMIT), `${CAPACITY} maxcapacity`],
  storageCapacity: [pairs(STORING, LIMIT)],
  backlogCapacity: [pairs(OWING, LIMIT)],
  purchaseCost: [pairs(BUYING, `${COST} price preis prix precio prezzo preço prijs cena`)],
  receipts: [`receipts ${pairs("receipts", "scheduled planned goods")} wareneingang zugänge`],
  openingStock: [
    pairs(
      "opening initial starting start beginning anfangs inicial iniziale begin",
      "stock inventory balance bestand inventario estoque giacenza voorraad",
    ),
    `onhand ${pairs("onhand", "stock inventory")}`,
  ],
  unit: [
    "unit units uom bun unitmeasure baseunit currency crcy einheit währung unité unidad devise",
  ],
  variant: [
    "product item sku material article artikel produkt produit producto prodotto produto scenario szenario scénario escenario version case",
  ],
  remark: [
    "note comment remark description source id code index status region country revenue salesprice sellingprice bemerkung kommentar",
  ],
  notModelled: [
    `${pairs("setup changeover fixed ordering order transport transportation freight shipping rüst fix", `${COST} time`)} ` +
      `setup leadtime lieferzeit safetystock sicherheitsbestand stocksécurité stockseguridad ${pairs("min minimum target closing ending", "stock inventory")} ` +
      `${pairs("min minimum", "production order lot batch")} moq lotsize batchsize losgröße shelflife yield scrap`,
  ],
  ignore: ["ignore"],
  keep: ["keep"],
};

/** Words that may as well head something else, such as the quantity made. They rank last. */
export const DOUBTFUL_WORDS: Readonly<Partial<Record<Measure, readonly string[]>>> = {
  demand: ["sales orders consumption", "quantity qty volume menge"],
  productionCost: ["production", "cost"],
  holdingCost: ["holding"],
  backlogCost: ["backlog backlogging"],
};

/** As in "cost of production" and "coût de stockage". */
export const LINKS = new Set("of de d du des di da do del della".split(" "));

/** What pivot tables and queries put before the name of a field. A count is not the field's value. */
export const AGGREGATE =
  /^(?:(?:sum|average|avg|mean|summe|mittelwert|somme|moyenne|suma|promedio|somma|m[eé]dia|soma|som|gemiddelde|summa|medel|średnia|součet|průměr|сумма|среднее)[\s_:(-]+(?:(?:of|von|de|di|van|av|af|z|по полю)\s+)?|(?:min|max)\.? (?:of|von) |(?:合計|平均|求和项|平均值项)\s*[/:]\s*)/i;
