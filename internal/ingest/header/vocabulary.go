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
	filler: "the a an at in is de del du la le des der da di per pro par por up off",

	// Places.
	"lat":   "lat latitude latitud latitudine lattitude latitute latd breitengrad breedtegraad enlem широта 緯度 纬度 위도",
	"lon":   "lon lng long longitude longitud longitudine longtitude longd lgt langengrad laengengrad lengtegraad boylam долгота 経度 经度 경도",
	"x":     "x easting eastings rechtswert xcoord xcoordinate",
	"y":     "y northing northings hochwert ycoord ycoordinate",
	"coord": "coord coords coordinate coordinates coordonnees coordenadas koordinaten gps geo geom geometry geometrie wkt point position geolocation georeference georeferenced geocode geocoded geopoint координаты",
	"site":  "site location loc standort emplacement ubicacion structure stop shelter",

	// Identifiers.
	"id":        "id ids identifier identifiant identificador identificativo fid gid oid objectid globalid guid uid uuid",
	"number":    "number no nr num nbr numero nummer ref reference referencia code codigo codice kod key clave idx номер код",
	"billboard": "billboard board panel panneau frame unit inventory asset screen display kiosk sign flache flaeche soporte player hoarding",
	"face":      "face facing side cara seite direction",
	"vendor":    "vendor owner operator publisher supplier client",
	"district":  "market campaign zone zip postal post county census tract state city country phone street district ward borough",
	"name":      "name nom nombre nome naam navn namn nazwa bezeichnung title label название 名称 名前",
	"address":   "address adresse direccion endereco indirizzo adres адрес 住所",
	"text":      "description desc beschreibung descripcion",

	// Money.
	"price": "price prices rate rates cost costs tariff rent rental preis kosten miete prix tarif cout precio tarifa costo coste preco custo " +
		"prezzo prijs tarief pris hinta cena fiyat harga цена стоимость 価格 料金 价格 가격 ratecard",
	"amount":     "amount fee fees charge charges spend investment net gross netto brutto valor importe montant",
	"total":      "total totals gesamt sum",
	"fixed":      "fixed fix setup onetime",
	"production": "production prod print printing vinyl material materials produktion produktions druck produccion fabrication",
	"install":    "install installation posting mounting montage instalacion pose",
	"cpm":        "cpm cpp cpt cpc ecpm tkp mille",
	"currency":   "currency ccy curr wahrung devise moneda moeda valuta",
	"cents":      "cents pence",
	"period":     "period periode periodo zeitraum basis term cycle interval",
	"duration":   "duration length frequency",
	"type":       "type typ tipo kind category class model status os",
	"format":     "format formato media medium product technology",

	// What a billboard is like.
	"probability": "probability prob probabilite probabilidad probabilidade wahrscheinlichkeit likelihood chance",
	"size":        "size dimension dimensions dims große grosse groesse taille tamano medidas sqft sqm hxw wxh размер",
	"area":        "area surface superficie",
	"width":       "width breite largeur ancho largura larghezza breedte",
	"height":      "height hohe hoehe hauteur alto altura altezza hoogte",
	"pixel":       "pixel pixels px resolution",
	"digital":     "digital dooh led numerique digitale",
	"influence":   "influence",
	"impressions": "impressions impression imps imp impr impacts impact contacts kontakte impactos impresiones impressoes eoi eois ots views",
}

// gluable are the words that headers run together. Most short ones would be found in anything.
var gluable = func() map[string]bool {
	known := cell.Set("id at is wk nr no up off object venue geopath card base list usd eur gbp slot " + audienceGluable)
	for word := range vocabulary {
		known[word] = known[word] || len(word) > 2
	}
	for _, word := range cell.PeriodWords() {
		known[word] = known[word] || len(word) > 2
	}
	return known
}()
