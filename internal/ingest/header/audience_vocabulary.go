package header

// audienceSpellings lists the spellings of each term for people and times.
//
//nolint:misspell // the words of other languages
var audienceSpellings = map[string]string{
	"person": "person user teilnehmer usuario utilisateur nutzer device maid idfa aaid gaid adid caid ifa imsi msisdn advertising advertiser " +
		"individual respondent panelist panellist participant visitor customer subscriber rider member traveller traveler commuter persona " +
		"resp subject personen respondenta パーソン pess pers perno benutzer gerat gerate geraet geraete proband befragter personne individu usager appareil enquete dispositivo individuo encuestado participante " +
		"pessoa utente gebruiker persoon deelnemer apparaat anvandare bruger bruker kayttaja uzytkownik uzytkownika osoba osoby uzivatel kullanıcı kisi cihaz " +
		"pengguna пользователь пользователя абонент абонента устройство устройства ユーザー ユーザ 利用者 個人 端末 用户 用戶 设备 사용자 단말기",
	"vehicle": "vehicle taxi cab driver car truck bike courier track trajectory traj trace agent " +
		"fahrzeug vehicule vehiculo veiculo veicolo voertuig fordon pojazd arac медальон medallion 車両 车辆 차량",
	"trip":      "trip ride journey fahrt weg trajet deplacement viaje viagem viaggio spostamento rit resa podroz поездка トリップ 行程",
	"household": "household samno dwelling hh hhid hhld houseid sampno haushalt haushalts menage foyer hogar familia famiglia huishouden hushall gospodarstwo hane 世帯 家庭 가구",
	"weight": "weight weights weighting wt wgt wght gewicht gewichtung hochrechnung hochrechnungsfaktor poids peso pesos expansion expansao ponderation ponderacion ponderador " +
		"redressement upprakningstal ponderacao fexp weging weegfactor vikt vekt paino waga vaha agırlık bobot вес 重み ウェイト 拡大係数 权重 가중치",
	"home": "home work residence",
	"start": "start started starting begin beginning pickup pick pu origin orig source src from departure depart departed beginn von debut inicio origen desde unlock " +
		"대여 貸出 asal jemput berangkat strt dep vert boarding abfahrt abfahrts quelle origine origem salida saida partida partenza inizio retiro vertrek herkomst avgang poczatek poczatku kalkıs baslangıc " +
		"начало начала отправления 出発 乗車 起点 出发 上车 출발 승차",
	"end": "end ended ending dropoff drop do destination dest dst to until finish finished arrival ende bis fin destino hasta " +
		"lock 반납 返却 return fine tujuan tiba arr aank cheg arrive arrived alighting ankunft ankunfts ziel arrivee llegada arribo chegada fim arrivo destinazione aankomst bestemming eind einde ankomst slut " +
		"koniec konca varıs bitis конец окончания прибытия 到着 降車 终点 到达 下车 도착 하차",

	// Times.
	"time": "time times clock saati zeit uhrzeit heure hora horario ora orario tijd tid klockslag aika czas godzina cas saat zaman waktu jam время 時刻 時間 时间 시간 시각",
	"stamp": "timestamp ts datetime dt dttm epoch unix unixtime stamp zeitstempel zeitpunkt horodatage horodate tijdstip tidpunkt tidspunkt aikaleima instante " +
		"when 日時 时间戳 일시",
	"date":  "date datum fecha data dato paivamaara pvm tarih tarihi tanggal дата 日付 年月日 日期 날짜 일자",
	"hour":  "hour hr hours stunde uur timme tunti час 時 小时",
	"utc":   "utc gmt zulu",
	"later": "updated modified ingested ingest ingestion processed received uploaded loaded inserted exported server birth signup registered registration",
}

// audienceGluable are the short words, and those that are no term, which audiences' headers run together with others.
const audienceGluable = "ts hh local event check checkin strt timezone centroid tpep lpep offset faktor factor station raw ms minute"
