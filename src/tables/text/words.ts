import { fold } from '../../base/text.js';
import type { RoleName } from './roles.js';

// Every word that a guess rests on. They are compared folded, so case, accents and punctuation do not matter.
// Each list runs: English; German; French; Spanish; Italian; Portuguese; Dutch; Polish; Czech; Nordic; Russian.

export type Words = Pick<ReadonlySet<string>, 'has'>;

/** Folded when first asked for: to fold them all would take a tenth of a command's start-up. */
function words(list: string, ...others: Words[]): Words {
  let own: Set<string> | undefined;
  return {
    has(word) {
      own ??= new Set(list.split(/[,;]/).map(fold));
      return own.has(word) || others.some((other) => other.has(word));
    },
  };
}

/** The headers that may mean one field, from the surest down. */
export interface Headers {
  /** Taken whatever their cells hold, best first. */
  readonly sure: readonly string[];
  /** Taken where their cells fit. */
  readonly known: Words;
  /** Words that give a longer header this meaning, and endings that do so for a compound. */
  readonly parts?: Words;
  readonly endings?: readonly string[];
  /** They often mean something else. */
  readonly weak?: Words;
}

/** Whether a header has one of these words. */
export const hasWord = (header: { words: readonly string[] }, list: Words): boolean =>
  header.words.some((word) => list.has(word));

const LENGTH_WORDS = `length, lengths, len, lngth, lgth; länge, längen, laenge; longueur, longueurs; longitud, longitudes,
  largo; lunghezza, lunghezze; comprimento, comprimentos; lengte, lengtes; długość, długości; délka, délky; längd,
  längder, længde, lengde, pituus, lengd; длина, длины`;

const SHORT_FOR_LENGTH = words('l, lg, lng, long, lung, lungh, comp, compr, dł, dług, dél, pit, дл');

export const SIZE_WORDS = words(`size, sizes, file size, filesize, bytes; größe, groesse, dateigröße; taille; tamaño;
  dimensione; tamanho; grootte; rozmiar; velikost; storlek, størrelse, koko; размер`);

const LENGTH: Headers = {
  sure: ['length', 'lengths', 'len'],
  known: words(LENGTH_WORDS, SHORT_FOR_LENGTH),
  parts: words(LENGTH_WORDS),
  endings: ['length', 'lange', 'laenge', 'lengte', 'langd', 'laengde', 'lengde', 'pituus'],
  weak: SIZE_WORDS,
};

const COUNT_WORDS = `count, counts, qty, qtys, qnty, quantity, quantities, copies, pcs, pieces; anzahl, anz, menge, stück,
  stueck, stückzahl, stueckzahl, stk, stck; quantité, quantités, qté, qte; cantidad, cant, cdad, ctd, piezas, pzas, uds;
  quantità, qtà, q tà, pezzi, pz; quantidade, qtd, qtde, quant, peças; aantal, aant, stuks, hoeveelheid; ilość, liczba,
  sztuk, sztuki, szt; počet, množství, kusů, kusy, ks; antal, antall, styck, kvantitet, mængde, määrä, lukumäärä, lkm,
  kpl, fjöldi, magn; количество, кол во, колво, кол, штук, шт`;

const COUNT: Headers = {
  sure: ['count', 'qty', 'quantity', 'copies'],
  known: words(`${COUNT_WORDS}, nombre de pièces, nb de pièces`),
  parts: words(COUNT_WORDS),
  endings: ['qty', 'quantity', 'anzahl', 'menge', 'aantal', 'antal', 'antall'],
  weak: words(`on hand, onhand, in stock, instock, stock, stock on hand, available, inventory, units, pc, how many,
    number of boards, no of boards, number of bars, no of bars, number of sticks, no of sticks; bestand, lagerbestand,
    vorrat, st; nombre, nb, nbre, en stock; unidades, existencias; giacenza; estoque; voorraad; stan; skladem; lager,
    i lager, på lager; остаток, в наличии`),
};

/** Beside a count's word, these leave no doubt of what is counted. */
export const OF_STOCK =
  words(`stock, on, hand, in, available, avail, of, no, nr, num, number, total, board, boards, bar,
  bars, stick, sticks, piece, item, items, lager, de, di, en, du, nombre, nb, numero, n`);

const LABEL: Headers = {
  sure: ['label', 'name', 'names', 'id'],
  known: words(`label, labels, name, names; bezeichnung, bez, benennung; nom, désignation, libellé; nombre, etiqueta;
    nome, etichetta; naam, benaming; nazwa; název, jméno, označení; namn, navn, benämning, betegnelse, nimi, nafn, heiti;
    название, наименование, имя`),
  weak: words(`description, desc, part, part name, item, item name, file, file name, filename, path, chromosome, chrom;
    beschreibung, teil, datei; fichier; descripción, archivo; descrizione; descrição; omschrijving; opis; popis;
    beskrivning, beskrivelse, kuvaus; описание, файл`),
};

const UNIT: Headers = {
  sure: ['unit', 'units', 'uom'],
  known: words(`unit, units, uom, u m, um, unit of measure, units of measure, unit of measurement, length unit,
    length units, size unit, measure; einheit, einh, maßeinheit, me; unité, unités, unité de mesure; unidad,
    unidad de medida, ud; unità, unità di misura, udm; unidade, unidade de medida, un, unid; eenheid, eenh; jednostka,
    jednostka miary, jm, j m; jednotka, měrná jednotka, mj; enhet, enhed, yksikkö, eining; единица, единица измерения,
    ед, ед изм`),
  parts: words('unit, units, uom, einheit, unité, unidad, unità, unidade, eenheid, jednostka, enhet, enhed'),
  endings: ['einheit', 'eenheid', 'enhet'],
};

const ENABLED: Headers = {
  sure: [],
  known: words(`enabled, enable, active, include, included, use, in stock, available; aktiv, aktiviert; actif, activé;
    activo, habilitado; attivo, abilitato; ativo; actief; aktywny; aktivní; aktiverad, käytössä; включено, активно`),
};

const VOTE_WORDS = `votes, population; stimmen, stimmenzahl, einwohner, bevölkerung; voix, suffrages, habitants; votos,
  población, habitantes; voti, popolazione, abitanti; população; stemmen, inwoners, bevolking; głosy, głosów, ludność;
  hlasy, hlasů, obyvatel; röster, stemmer, äänet, äänimäärä, ääniä, atkvæði, befolkning, invånare; голоса, голосов,
  население`;

const VOTES: Headers = {
  sure: ['votes', 'population'],
  known: words(`${VOTE_WORDS}, vote, pop, vote count`),
  parts: words(VOTE_WORDS),
  endings: ['stimmen', 'stemmen', 'stemmer'],
};

export const POPULATION = words(`population, pop; einwohner, bevölkerung; habitants; población, habitantes; popolazione,
  abitanti; população; inwoners, bevolking; ludność; obyvatel; befolkning, invånare; население`);

/** A header with one of these, or with a percent sign, is a share. */
export const SHARE =
  words(`share, shares, percent, percentage, pct, perc, poll, support; umfrage, sondage, encuesta, anteil, prozent, stimmenanteil; pourcentage;
  porcentaje; percentuale; percentagem, porcentagem; procent, aandeel; podíl; andel, prosent, osuus; процент, доля`);

const PLACE_WORDS = `district, constituency, electorate, riding, ward, precinct, state, region, province, county,
  municipality, town, city, country, area, council; wahlkreis, bezirk, kreis, land, bundesland, kanton, gemeinde;
  circonscription, département, commune; circunscripción, distrito, provincia, municipio; circoscrizione, collegio,
  regione, comune; círculo, concelho, freguesia, estado; kieskring, gemeente, provincie; okręg, okręg wyborczy; kraj,
  obvod, okres; valkrets, valgkreds, valgkrets, fylke, kommune, vaalipiiri, kjördæmi; округ, регион`;

const PARTY: Headers = {
  sure: ['party', 'party name', 'candidate', 'name'],
  known: words(
    `party, parties, party name, candidate, list; partei, liste, kandidat; parti, candidat; partido, lista,
      candidatura; partito; partij, lijst; partia, komitet; strana; puolue, flokkur; партия`,
    LABEL.known,
  ),
  weak: words(PLACE_WORDS),
};

/** Among the headers of names, these are of parties and not of their candidates. */
export const PARTIES_PROPER = words(
  'party, affiliation; partei; parti; partido; partito; partij; partia; strana; puolue; партия',
);

/** Places within a district, which seldom have seats of their own. */
export const PRECINCTS = words(
  'precinct, polling; wahlbezirk, stimmbezirk; bureau; mesa; sezione; stembureau; obwód, okrsek',
);

export const PLACES = words(PLACE_WORDS);

const SEAT_WORDS = `seats, mandates, magnitude; sitze, mandate; sièges; escaños, diputados; seggi; mandatos, lugares; zetels;
  mandaty, mandatów; mandáty; mandat, mandater, paikat, sæti; мандаты, мандатов, места`;

const SEATS: Headers = { sure: ['seats'], known: words(`${SEAT_WORDS}, seat`), parts: words(SEAT_WORDS) };

const boundHeaders = (sure: string, known: string, weak: string): Headers => ({
  sure: [sure],
  known: words(known),
  weak: words(weak),
});

const BOUND_HEADERS = {
  baseSeats: boundHeaders('baseseats', 'base seats, seats base, basis sitze, grundmandate', 'base'),
  minSeats: boundHeaders(
    'minseats',
    'min seats, minimum seats, seats min, mindestsitze, mindestsitzzahl',
    'min, minimum, floor',
  ),
  maxSeats: boundHeaders(
    'maxseats',
    'max seats, maximum seats, seats max, seat cap, höchstsitzzahl',
    'max, maximum, cap',
  ),
};

const EXEMPT: Headers = {
  sure: ['exempt'],
  known: words('exempt'),
  parts: words('exempt, exempted, exemption'),
};

const only = (list?: string): Headers => ({ sure: [], known: list === undefined ? new Set() : words(list) });

export const HEADERS: Record<RoleName, Headers> = {
  length: LENGTH,
  inches: only(),
  start: only('start, starts, begin, from, chrom start, chromstart, start pos, start position, anfang, début'),
  end: only('end, ends, stop, to, chrom end, chromend, end pos, end position, ende, fin'),
  count: COUNT,
  multiplier: only(),
  label: LABEL,
  unit: UNIT,
  enabled: ENABLED,
  group: only(),
  votes: VOTES,
  name: PARTY,
  exempt: EXEMPT,
  ...BOUND_HEADERS,
  district: only(PLACE_WORDS),
  seats: SEATS,
};

/** A header with one of these is no length, count or vote, whatever else it says: `Price per piece`. */
export const DERIVED =
  words(`price, cost, value, weight, change, swing, min, max, minimum, maximum, reorder; preis; prix;
  precio; prezzo; preço; prijs; cena`);

/** `Length per bar` is a length, but `Pieces per bar` is no count of bars. */
export const PER = words('per, pro, unit, units, uom');

/** A column of whole numbers with one of these may multiply the counts. */
export const MULTIPLIERS =
  words(`sets, set, kits, assemblies, members, mbrs, membs, bundles, packs, packages, boxes, pallets,
  cabinets, frames, units, elements, panels, beams, trusses, walls, floors, storeys, x, times, repeat, repeats, repetitions, multiplier, multiple, mult, factor; sätze, satz, bauteile, éléments, bunde, pakete,
  faktor, mal; jeux, lots, paquets, fois; juegos, conjuntos, paquetes, veces; pacchi, volte; jogos, pacotes; bundels,
  pakken; komplety, paczki; sady; satser, sæt, sett, buntar; комплектов, комплекты, пачек`);

/** A header with one of these is what is left of a length or a count. */
export const REMAINING =
  words(`remaining, remain, remains, remainder, left, leftover, rest, balance, available, avail, usable,
  free, unused, actual, net, counted; restlänge, restmenge, restbestand, verbleibend, verfügbar; reste, restant, restante, disponible; resto,
  sobrante; residuo, residua, rimanente; resterend, restlengte; pozostało, pozostała; zbývá, zbytek; kvar, jäljellä; остаток`);

/** As a header or as a cell, one of these says that stock is no longer there. */
export const GONE =
  words(`sold, used, reserved, allocated, consumed, scrapped, scrap, gone, taken, issued, shipped, damaged,
  deleted, discarded; verkauft, verbraucht, verwendet, reserviert, verschrottet; vendu, vendue, utilisé, réservé, consommé;
  vendido, usado, reservado, consumido; venduto, usato, riservato; verkocht, gebruikt, gereserveerd; sprzedane, zużyte;
  prodáno, použito; såld, solgt, använd, brugt, brukt, myyty; продано, продан, списан, списано, использован, резерв`);

export const STATUS = words(
  'status, availability; zustand; statut, état; estado; stato; stav; tila; статус, состояние',
);

/** Rows that differ under such a header are different stock, which is seldom cut into one set of pieces. */
export const MATERIALS =
  words(`material, materials, mat, species, wood, timber, lumber, alloy, profile, section, diameter, diam, dia;
  werkstoff, holz, holzart, profil, querschnitt, durchmesser; matériau, matière, essence, diamètre; madera, especie, perfil,
  sección, diámetro; materiale, legno, essenza, profilo, sezione, diametro; madeira, seção, secção; materiaal, houtsoort, profiel,
  doorsnede; materiał, gatunek, przekrój, średnica; dřevina, průřez, průměr; träslag, treslag, materiaali, puulaji;
  материал, порода, профиль, сечение, диаметр`);

/** A column with one of these in its header is about something that no role is for. */
export const SOMETHING_ELSE = words(
  `width, wide, w, b, height, h, thickness, thick, t, depth, d, diameter, dia, gauge, grade, angle, area, volume,
    mass, kg, kerf, waste, offset, start, end, size, section, id, index, idx, row, line, pos, position, sku, code, ref, part,
    item, order, batch, lot, bin, rack, shelf, year, date, time, mtime, inode, priority, rank, type, class, unnamed, total,
    eur, usd, gbp, rotate, rotation, grain, edge, banding, painted, treated, planed, note, notes, comment, comments, remark,
    remarks, holes, cuts, uid, gid, mode, rows, lines, version, url, supplier, colour, color, elected, winner, incumbent; breite, höhe, hoehe, dicke, stärke, tiefe, durchmesser, gewicht, winkel, artikel, artikelnummer, lfd,
    jahr; largeur, hauteur, épaisseur, diamètre, poids; ancho, alto, altura, espesor, grosor, diámetro, peso, código;
    larghezza, altezza, spessore, codice; largura, espessura; breedte, hoogte, dikte; szerokość, wysokość, grubość,
    średnica, waga, lp; šířka, výška, tloušťka, průměr; bredd, bredde, höjd, højde, høyde, tjocklek, tykkelse, pris, leveys,
    korkeus, paksuus, hinta; ширина, высота, толщина, диаметр, цена, вес, масса, артикул`,
  DERIVED,
);

/** In a grid of votes, a header with one of these is no party and no district. */
export const CODES = words(
  'id, code, nr, number, year, fips, zip, postcode, ags, plz; nummer, schlüssel, jahr; numéro, année; código, año; codice, anno',
);

/** So, as a rule, is one with these, but there has been a party called Change UK. */
export const RARELY_VOTES = words('no, change, swing, majority, population');

export const YES = words(
  'true, t, yes, y, x, 1, on, wahr, ja, j, vrai, oui, verdadero, sí, vero, sim, waar, tak, ano, sant, kyllä, да, истина',
);

export const NO =
  words(`false, f, no, n, 0, off, falsch, nein, faux, non, falso, não, onwaar, nee, nie, fałsz, ne, nepravda,
  falskt, falsk, usann, nej, nei, ei, epätosi, нет, ложь`);

/** How programs and people write an empty cell. These are compared as they are, in lower case. */
export const NOTHING: ReadonlySet<string> = new Set(['', 'na', 'n/a', '<na>', 'nan', 'null', '\\n', '-', '–', '—']);

/** A row with such a name is never counted unasked. */
export const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt)\s*:?$/i;
export const TOTAL_OF_SOMETHING = /^(grand |sub-?)?totals? | (sub)?totals?:?$|^((all|valid) votes|votes cast):?$/i;
/** How every name that those two match starts, or else ends. */
export const TOTAL_STARTS = ['tot', 'sum', 'ges', 'gra', 'sub', 'all', 'val', 'vot'];
export const TOTAL_ENDS = ['tal', 'als'];

/** A first or last row with one of these in its name is a total if it is the sum of the others. */
export const LIKE_TOTAL =
  words(`total, totals, sum, all, overall, combined, nationwide, subtotal; summe, zwischensumme, gesamt, insgesamt, zusammen,
  gesamtergebnis, gesamtsumme, gesamtlänge, ergebnis, alle; totaux, somme, ensemble, tous; totales, suma, todos; totale,
  totali, somma, tutti; totais, soma; totaal, eindtotaal, som; razem, ogółem, łącznie; celkem, součet, celkový; totalt,
  summa, totalsumma, sammanlagt, alt, ialt, yhteensä, kaikki, samtals, alls; итого, всего, сумма, итог`);

/** Rows about the ballots, which result lists have beside their parties. */
export const TURNOUT =
  words(`valid, invalid, blank, blanks, spoilt, spoiled, rejected, informal, null, void, registered,
  turnout, electorate, electors, voters, eligible, abstentions, abstention; gültige, gültig, ungültige, ungültig, leere,
  wahlberechtigte, wähler, wählende, wahlbeteiligung, abgegebene; inscrits, votants, exprimés, blancs, nuls, participation;
  válidos, nulos, blanco, blancos, censo, votantes, abstención, participación; validi, valide, nulle, nulli, bianche,
  elettori, votanti, affluenza; brancos, branco, inscritos, eleitores, abstenção; geldige, ongeldige, ongeldig,
  kiesgerechtigden, opkomst; ważne, nieważne, uprawnieni, frekwencja; platné, neplatné, voliči, účast; giltiga, ogiltiga,
  blanka, röstberättigade, valdeltagande, gyldige, ugyldige, blanke, stemmeberettigede, hylätyt, äänioikeutetut;
  действительные, недействительные, избиратели, явка`);

/** These may stand beside such a word. Any other makes it a party's name, as in "Freie Wähler". */
export const OF_BALLOTS =
  words(`${VOTE_WORDS}, vote, ballots, ballot, papers, cast, total, and, or, of, und, et, ou, y, en, e, em, schede,
    bulletins, stimmzettel, бюллетени`);

/** Among those, blank votes count towards the threshold in some countries. */
export const BLANK = words('blank, blanks, leere, blancs, blanco, blancos, bianche, brancos, branco, blanka, blanke');

/** The whole name of a row that stands for many small parties, or for people who chose none. */
export const NO_PARTY =
  words(`others, other, other parties, other candidates, all others, all other parties, minor parties,
  rest, the rest, independents, write in, write ins, scattering, did not vote, not voting, non voters, nonvoters,
  no vote, undecided, don t know, dont know, would not vote, none, none of the above, nota, unsure, uncertain, no answer,
  misc, miscellaneous, overvotes, over votes, undervotes, under votes, postal, postal votes, absentee, majority, margin, lead,
  quota, precincts, seats; enthaltungen, briefwähler, briefwahl, sonstige, sonstige parteien,
  andere, übrige, übrige parteien, nichtwähler, unentschlossen; autres, autres listes, divers; otros, otras, otros partidos, ns nc, mesas,
  resto; altri, altre, altre liste; outros; overige, overig, anderen; inne, pozostałe, inni; ostatní; övriga, övriga partier,
  andre, øvrige, muut; другие, прочие, остальные`);

/** How the name of a row starts, folded, that is a part of the row above. */
export const OF_WHICH =
  /^(of wh(ich|om)|davon|darunter|dont|de los cuales|di cui|dos quais|waarvan|w tym|z toho|varav|в том числе) /;

/** Rows that a spreadsheet has beneath a total. */
export const STATISTICS = words(
  'average, mean, median, kerf, min, max, minimum, maximum, count, mittelwert, moyenne, promedio',
);

/** Notes in a header that say which length it is, and nothing of its unit. */
export const NO_UNIT = words('actual, nominal, net, gross, usable, finished, rough, overall, measured, approx, each');

/** Units of length that are not converted. To ignore one would give its numbers the wrong size. */
export const OTHER_UNIT = /^(lf|lin\.? ?ft|lm|lfm|dm|дм|[µμu]m|mils?|thou)\.?$/i;

/** What may stand after a count, as in `2 pcs`. */
export const PIECES = words(
  `${COUNT_WORDS}, x, pc, pce, piece, ea, each, no, nos, nr, off, unit, units, st, u, ud, un, bars, boards`,
);

/** Beside a column of quantities, one of these says that they are weighed or measured, and not counted. */
export const MEASURES = words(
  'kg, kgs, g, t, ton, tons, tonne, tonnes, lb, lbs, m2, m3, sqm, sqft, bf, lf, lm, lfm, ml, кг, т',
);
