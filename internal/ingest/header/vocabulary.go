package header

import (
	"maps"

	"zonereach/internal/ingest/cell"
)

// filler is the term for words that say nothing.
const filler = "-"

// vocabulary gives the term for each word that headers use, without accents. Rules are written in terms.
var vocabulary = func() map[string]string {
	terms := cell.Meanings(billboardSpellings)
	maps.Copy(terms, cell.Meanings(audienceSpellings))
	return terms
}()

// billboardSpellings lists the spellings of each term for places and billboards.
//
//nolint:misspell // the words of other languages
var billboardSpellings = map[string]string{
	filler: "the a an at in is de del du la le des der da di per pro par por up off je em en el il della pr za за на の 的 每 в",

	// Places.
	"lat": "lat latitude latitud latitudine lattitude latitute latd breitengrad breedtegraad breddgrad breddegrad leveysaste enlem lintang " +
		"широта 緯度 纬度 위도",
	"lon": "lon lng long longitude longitud longitudine longtitude longd lgt langengrad laengengrad lengtegraad langdgrad lengdegrad længdegrad " +
		"pituusaste boylam bujur долгота 経度 经度 經度 경도",
	"x": "x easting eastings rechtswert xcoord xcoordinate",
	"y": "y northing northings hochwert ycoord ycoordinate",
	"coord": "coord coords coordinate coordinates coordonnees coordenadas coordenada koordinaten koordinate koordinat koordinater coordinaten " +
		"wspołrzedne gps geo geom geometry geometrie wkt point position geolocation georeference georeferenced geocode geocoded geopoint " +
		"координаты 座標 坐标 经纬度",
	"geographic": "geographic geografische geographische geogr geograficzna",
	"site": "site location loc standort emplacement ubicacion localizacao ponto punto sitio ubicazione localita posizione locatie plats " +
		"lokalizacja lokasyon konum sijainti structure stop shelter 点位 位置 場所",
	"store": "store stores shop branch outlet restaurant dealer dealership filiale magasin boutique tienda sucursal loja negozio winkel butik sklep " +
		"magaza sube poi магазин 店舗 门店 店",

	// Identifiers.
	"id": "id ids identifier identifiant identificador identificativo kennung fid gid oid objectid globalid guid uid uuid",
	"number": "number no nr num nbr numero nummer numer cislo azonosito nro ref reference referencia code codigo codice cod kod kodu koodi tunnus key clave idx " +
		"номер код 番号 コード 编号 編號 编码 번호",
	"billboard": "billboard board panel panneau frame unit inventory asset screen display kiosk sign plochy plocha flache flaeche soporte player hoarding " +
		"werbetrager stelle tafel mobilier valla espectacular unidad painel impianto impianti vlak tavla flate pinta nosnik nosnika tablica pano unite " +
		"поверхность поверхности 媒体 看板 广告位",
	"face": "face cara faccia",
	"side": "side seite lado strona сторона",
	"facing": "facing direction orientation bearing azimuth heading ausrichtung blickrichtung richtung orientacion orientacao orientamento " +
		"richting riktning retning suunta kierunek yon направление 向き 方角 朝向 方向",
	"vendor": "vendor owner operator publisher supplier provider contractor anbieter betreiber vermarkter eigentumer afficheur regie fournisseur operateur " +
		"proveedor propietario operador exibidora fornecedor concessionaria fornitore exploitant leverancier aanbieder leverantor leverandør " +
		"toimittaja dostawca własciciel tedarikci оператор владелец 媒体社 媒体主 供应商 매체사",
	"client":   "client kunde cliente",
	"district": "market campaign zone zip postal post county census tract state city country phone street district ward borough",
	"name":     "name nom nombre nome naam navn namn nazwa nimi nazev adı isim bezeichnung designation libelle denominazione title label название 名称 名前 名 명",
	"address":  "address adresse adress direccion endereco indirizzo adres osoite anschrift alamat адрес 住所 所在地 地址 주소",
	"text":     "description desc beschreibung descripcion descricao descrizione omschrijving beskrivning opis",

	// Money.
	"price": "price prices pricing rate rates cost costs tariff rent rental preis preise kosten miete prix tarif cout loyer precio precios tarifa costo " +
		"coste renta alquiler preco custo aluguel prezzo tariffa canone prijs prijzen tarief huur pris priser hinta cena koszt stawka cennik " +
		"fiyat fiyatı ucret ucreti bedel bedeli kira pret harga gia dij ratecard цена стоимость прайс 価格 料金 広告料 掲出料 掲載料 単価 費用 費 " +
		"价格 价 单价 刊例 报价 费用 费 租金 가격 광고료 단가",
	"amount": "amount spend investment gross brutto valor importe montant importo bedrag betrag inversion investimento " +
		"金額 金额 금액",
	"fee":     "fee fees charge charges gebuhr gebuhren frais taxa tasa taxe tassa imposta imposto impuesto abgabe levy avgift opłata",
	"net":     "net nett netto neto",
	"package": "package pack bundle network paket netz reseau paquete circuito pacote pacchetto pakket pakiet",
	"billing": "billing billed invoiced abrechnung facturation facturacion",
	"total":   "total totals gesamt sum totale totaal",
	"fixed":   "fixed fix setup onetime",
	"production": "production prod print printing vinyl material materials produktion produktions druck produccion impresion fabrication producao " +
		"impressao produzione stampa productie druk tryck trykk produksjon produkcja produkcji druku baskı печать 制作 製作 印刷",
	"install": "install installation posting mounting montage instalacion montaje colocacion instalacao pose affissione installazione plaatsing " +
		"montering montaz montazu montaj монтаж 取付 施工 安装",
	"cpm":      "cpm cpp cpt cpc ecpm tkp mille",
	"currency": "currency ccy curr wahrung devise moneda divisa moeda valuta valuutta waluta валюта 通貨 币种",
	"cents":    "cents pence",
	"tax":      "tax taxes vat gst hst iva igv mwst ust tva btw moms mva alv kdv dph ндс 税 含税",
	"discount": "discount discounts disc rebate rabatt remise descuento desconto sconto korting rabat alennus indirim iskonto скидка 割引 折扣",
	"quantity": "quantity qty count units panels screens frames boards sides nos anzahl menge quantite cantidad quantidade qtd qtde quantita aantal " +
		"antal antall ilosc liczba adet количество 数量 面数",
	"period":   "period periode periodo zeitraum basis term cycle interval periodicidad periodicidade periodicite okres donem jakso период 期間 周期",
	"duration": "duration dauer laufzeit duree duracion duracao durata duur varighet kesto sure czas 时长",
	"length":   "length lange longueur lengte langd długosc 尺 長 長さ",
	"type":     "type typ tipo tipologia typu tyyppi tip tipi tur turu art soort kind category class model os тип 種類 種別 タイプ 类型 形式",
	"format":   "format formato formaat media medium medio mecra product technology формат",

	// What is for sale.
	"status": "status statut estatus estado stato situacao durum статус 状態 状況 ステータス 状态",
	"available": "available availability avail avails verfugbar verfugbarkeit frei disponible disponibilite dispo disponibilidad disponivel disponibilidade " +
		"disponibile disponibilita beschikbaar beschikbaarheid ledig tillganglig tillganglighet tilgjengelig saatavuus vapaa dostepnosc dostepny " +
		"musaitlik musait uygunluk libre vacant 空き 空 可用 档期",
	"booked": "booked sold unavailable reserved occupied belegt gebucht reserve ocupado reservado occupato bezet",
	"since":  "since ab dal vanaf fran fra od partir next earliest 開始 开始",
	"till":   "till til thru through tot ate jusqu au al fino last 終了 结束",

	// What a billboard is like.
	"probability": "probability prob probabilite probabilidad probabilidade wahrscheinlichkeit likelihood chance",
	"size": "size dimension dimensions dims große grosse groesse maße masse abmessungen taille tamano medidas medida dimensiones dimensoes dimensao " +
		"tamanho dimensioni misure afmeting afmetingen storlek størrelse koko wymiary wymiar rozmiar olcu olculer ebat boyut ukuran " +
		"sqft sft sqm hxw wxh размер サイズ 寸法 尺寸 规格 규격",
	"area":     "area surface superficie oppervlakte powierzchnia площадь 面積 面积",
	"width":    "width breite largeur ancho largura larghezza breedte bredd bredde leveys szerokosc genislik ширина 幅 横 宽 宽度",
	"height":   "height hohe hoehe hauteur alto altura altezza hoogte hojd høyde højde korkeus wysokosc yukseklik высота 高さ 縦 高 高度",
	"pixel":    "pixel pixels px resolution auflosung resolucion resolucao risoluzione 解像度 分辨率",
	"digital":  "digital dooh led numerique digitale digitaal dijital デジタル",
	"view":     "view viewing viewable visible visibility read sicht sichtweite visibilite visibilidad visibilidade 視認 可视",
	"distance": "distance dist range entfernung distanz distancia distanza afstand 距離 距离",
	"spot":     "spot advert creative 秒数",
	"spots":    "spots ads advertisers slots flips positions",
	"loop":     "loop rotation schleife boucle bucle ロール",
	"sov":      "sov sot voice",

	// Who sees it.
	"influence": "influence",
	"impressions": "impressions impression imps imp impr impacts impact contacts kontakte bruttokontakte impactos impresiones impressoes impatti " +
		"contatti contactos contacten kontakter kontaktit kontakty kontaktow odsłony gosterim eksponeringer exponeringar eoi eois ots odv views показы контакты " +
		"インプレッション 接触 曝光 曝光量 노출",
	"reach":     "reach uniques reichweite couverture cobertura alcance copertura bereik rackvidd dekning zasieg erisim охват リーチ 触达",
	"frequency": "frequency freq frequenz frequence repetition frecuencia frequencia frequenza frequentie frekvens czestotliwosc frekans частота 频次",
}
