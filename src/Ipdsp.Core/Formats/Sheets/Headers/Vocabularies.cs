namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Everyday headers in English, Spanish, Portuguese, German and French, as <see cref="HeaderWords"/> leaves them.
/// </summary>
internal static class Vocabularies
{
    /// <summary>The rank among the names of <see cref="Role.Id"/> of those that hold a customer's name.</summary>
    public const int NameRank = 2;

    private const string Particles =
        "the of in de del da do das dos du des d l la el le las los les der total est estimated avg average required";

    private const string Timing = "time times window windows tw hour hours slot arrival service visit receiving hora horas " +
        "horario ventana franja janela zeit uhrzeit fenster zeitfenster lieferzeit heure horaire creneau plage fenetre " +
        "atendimento atencion llegada chegada arrivee ankunft date datetime";

    private const string Turns = "first second third st nd rd morning afternoon evening am pm vormittag nachmittag manana manha "
        + "tarde matin";

    private const string Starts = "start starts begin from earliest inicio inicial desde beginn anfang von ab debut";
    private const string Ends = "end ends finish to until till latest fin fim final hasta ate ende bis";

    private const string Loads = "units load weight volume size ordered pieces crates boxes cases pallets trays kg loaves " +
        "parcels packages items cartons bags meals portions litres liters m3 cbm lbs peso volumen carga cajas bandejas bultos " +
        "unidades paquetes palets caixas volumes pacotes paletes gewicht kisten stuck paletten pakete kartons poids colis " +
        "caisses palettes unites plateaux wt wgt itemcount itemscount itens articulos pesoitens pesoarticulos";

    public static Vocabulary Orders { get; } = new(
        [
            (Role.Id, "id | customerid clientid orderid stopid locationid siteid storeid nodeid identifier orderno ordernumber " +
                "customerno customernumber deliveryid shipmentid " +
                "| customer customername name client clientname kunde cliente nome nom nombre naam " +
                "| stop location site store shop node label place destination recipient code ref reference " +
                "| order no nr number | custno pedido auftrag auftragsnummer auftragsnr kundennummer kundennr bestellung " +
                "bestellnummer commande codigo numero nummer kundenname filiale tienda loja magasin outlet ? type tipo"),
            (Role.Name, ""), (Role.Note, ""), (Role.Day, ""), (Role.Location, ""),
            (Role.Plant, ""),
            (Role.Direction, ""),
            (Role.Product, ""), (Role.Quantity, ""),
            .. Positions,
            (Role.PlantLatitude, "depotlat depotlatitude plantlat plantlatitude warehouselat warehouselatitude originlat " +
                "originlatitude pickuplat pickuplatitude hublat hublatitude sourcelat sourcelatitude"),
            (Role.PlantLongitude, "depotlon depotlng depotlong depotlongitude plantlon plantlng plantlongitude warehouselon " +
                "warehouselng warehouselongitude originlon originlng originlongitude pickuplon pickuplng pickuplong " +
                "pickuplongitude hublon hublng hublongitude sourcelon sourcelng sourcelongitude"),
            (Role.Demand, "demand | demands quantity qty orderquantity orderqty quantityordered ordersize menge bedarf demanda " +
                "quantidade cantidad demande quantite anzahl liefermenge bestellmenge qtd qte qtde qtditens qtdeitens " +
                $"quantidadeitens cantidadarticulos | amount {Loads}"),
            .. Hours,
            (Role.Closed, "? closed closedbetween closedhours closedforlunch lunch lunchbreak lunchclosure break middaybreak "
                + "closedatnoon closedatlunch mittagspause mittagsruhe pause geschlossen cerrado cierraalmediodia cierremediodia "
                + "siesta fechado almoco fechadoparaalmoco ferme fermeturemidi pausedejeuner"),
            (Role.Pickup, "pickup pickups backhaul returns empties leergut rucknahme retouren abholmenge recogida coleta vides "
                + "envasesvacios devolucoes devoluciones "
                + $"| return collect collection topickup tocollect returnables retours envases {Pickups}"),
            (Role.Skills, "skills skill requires requirements requirement needs equipment vehiclerequirement vehiclerequirements "
                + "vehicleskills anforderungen ausstattung habilidades requisitos competences equipement"),
            .. Of(KeyTable.Order),
        ],
        $"{Particles} delivery deliver customer cust client order stop shop store site location destination dest drop dropoff " +
            "recipient gps geo coord gross daily num number count entrega cliente pedido tienda loja kunde kunden liefer " +
            "lieferung livraison commande magasin",
        $"{Timing} {Turns}")
    { Scope = "orders:" };

    public static Vocabulary Vehicles { get; } = new(
        [
            (Role.Vehicle, "name vehicle truck van vehiclename vehiculo veiculo fahrzeug vehicule nombre nome nom " +
                "| id type vehicletype label plate reg tipo typ fahrzeugtyp camion caminhao lkw placa kennzeichen | code no nr " +
                "numero nummer model"),
            (Role.Capacity, "capacity cap capac payload capacidad capacidade kapazitat nutzlast capacite chargeutile " +
                $"weightcapacity capacityweight volumecapacity capacityvolume loadcapacity palletcapacity | {Loads}"),
            (Role.Count, "count number quantity qty available vehicles fleetsize numberofvehicles cantidad quantidade anzahl " +
                "quantite nombredevehicules disponible disponibles disponivel disponiveis verfugbar"),
            (Role.Available, "availability isavailable active isactive enabled inservice activo ativo aktiv actif " +
                "disponibilidad disponibilidade verfugbarkeit disponibilite einsatzbereit"),
            (Role.CostPerKm, "costperkm costkm perkm rateperkm costoporkm costokm costeporkm custoporkm custokm kostenprokm " +
                "kostenjekm coutparkm coutkm variablecostperkm"),
            (Role.CostPerHour, "costperhour costhour perhour hourlycost costoporhora costeporhora custoporhora " +
                "kostenprostunde coutparheure couthoraire"),
            (Role.Speed, "speed speedkmh speedkmph tempokmh velocidad velocidade geschwindigkeit vitesse"),
            .. Shifts,
            .. Of(KeyTable.Vehicle),
            (Role.Plant, ""),
            (Role.VehicleSkills, "skills skill equipment features capabilities ausstattung habilidades equipamiento equipamento "
                + "competences equipement"),
            (Role.Break, "break breakduration breaklength breaktime driverbreak lunch lunchbreak rest pause pausendauer "
                + "pausenzeit mittagspause pausa descanso comida almuerzo almoco dureepause pausedejeuner"),
            (Role.BreakAfter, "breakafter breakdueafter restafter pausenach pausaapos descansotras pauseapres"),
            (Role.BreakStart, "breakstart breakfrom breakearliest earliestbreak breakearlieststart breakwindowstart lunchstart "
                + "lunchfrom pausevon pauseab pausenbeginn iniciopausa iniciodescanso debutpause"),
            (Role.BreakEnd,
                "breakend breakto breakuntil breaklatest latestbreak breaklateststart breakwindowend lunchend lunchto "
                + "lunchuntil pausebis pausenende finpausa fimpausa findescanso finpause"),
            (Role.BreakWindow, "breakwindow breakbetween lunchwindow pausenfenster"),
            (Role.StartLatitude, "startlat startlatitude depotlat depotlatitude"),
            (Role.StartLongitude, "startlon startlng startlong startlongitude depotlon depotlng depotlong depotlongitude"),
            (Role.EndLatitude, "endlat endlatitude"),
            (Role.EndLongitude, "endlon endlng endlong endlongitude"),
        ],
        $"{Particles} vehicle truck van max maximum maxima vehiculo veiculo fahrzeug vehicule",
        $"{Timing} shift work working turno schicht")
    { Scope = "vehicles:", Borrowed = [Role.Plant] };

    public static Vocabulary Products { get; } = new(
        [
            (Role.ProductName, "product productname item itemname article articlename produkt artikel produit producto produto " +
                "articulo artigo | name nome nom nombre bezeichnung designation | description descripcion descricao " +
                "| id code sku no nr number ref reference productid itemid artikelnummer artikelnr codigo"),
            (Role.ProductLoad, "load loadperunit unitload weightperunit unitweight volumeperunit unitvolume stuckgewicht " +
                "| weight wt volume peso volumen gewicht poids"),
            .. Of(ProductionKeys.Product),
        ],
        $"{Particles} product item article max maximum net gross",
        Timing)
    { Scope = "products:" };

    public static Vocabulary Lines { get; } = new(
        [
            (Role.Line, "line oven machine kettle ofen linie four ligne horno linea forno linha | name nome nom nombre " +
                "| id type typ tipo code no nr"),
            .. Shifts,
            .. Of(ProductionKeys.Line),
            (Role.Plant, ""),
        ],
        $"{Particles} line oven machine kettle max maximum number no",
        $"{Timing} shift work working turno schicht")
    { Scope = "lines:", Borrowed = [Role.Plant, .. Shifts.Select(shift => shift.Role)] };

    public static Vocabulary Plants { get; } = new(
        [
            (Role.Id,
                "id plantid depotid warehouseid hubid siteid code | plant depot warehouse hub factory bakery kitchen site werk "
                + "standort planta deposito almacen usine | name nome nom nombre | location no nr number"),
            .. Positions,
            .. Hours,
        ],
        $"{Particles} plant depot warehouse hub site location gps geo coord",
        Timing)
    { Scope = "plants:", Borrowed = [Role.Id, .. Positions.Concat(Hours).Select(each => each.Role)] };

    public static Vocabulary Changeovers { get; } = new(
        [
            (Role.ChangeoverFrom, "from previous von vorher de desde anterior precedent"),
            (Role.ChangeoverTo, "to next nach nachher a vers para hasta siguiente seguinte suivant"),
            .. Of(ProductionKeys.Changeover),
        ],
        "the family product familie produkt famille produit familia producto produto",
        Timing)
    { Scope = "changeovers:" };

    public static HashSet<string> LoadWords { get; } = [.. $"quantity qty {Loads}".Split(' ')];

    private static (Role Role, string Names)[] Positions =>
    [
        (Role.X, "x | xcoord xcoordinate coordx coordinatex xpos xposition posx positionx locationx easting east xkoordinate"),
        (Role.Y,
            "y | ycoord ycoordinate coordy coordinatey ypos yposition posy positiony locationy northing north ykoordinate"),
        (Role.Latitude, "latitude | lat gpslat breitengrad latitud | breite latitudes"),
        (Role.Longitude, "longitude | lon lng long gpslon gpslng langengrad longitud | lange longitudes longtitude"),
        (Role.Position,
            "latlon latlng latlong latitudelongitude ? coordinates coords position gps geolocation geometry wkt " +
            "coordenadas koordinaten coordonnees"),
    ];

    private static (Role Role, string Names)[] Hours =>
    [
        (Role.Opens, "opens opening readytime notbefore twmin twearly apertura abertura abre offnet offnung ouverture ouvre " +
            $"fruhestens ? open ready early after {Starts}"),
        (Role.Closes, "closes closing duetime duedate deadline notafter deliverby twmax twlate cierre cierra fechamento " +
            $"schliesst fermeture ferme spatestens prazo ? close due late before by {Ends}"),
        (Role.Window, "window timewindow timewindows tw openinghours businesshours deliveryhours slot timeslot horario " +
            "ventana ventanahoraria franja franjahoraria janela janelatempo janelahorario zeitfenster lieferfenster " +
            "lieferzeitfenster offnungszeiten offnungszeit creneau creneauhoraire horaires plagehoraire heuresouverture " +
            "horarioapertura horariofuncionamento ? hours time lieferzeit horaire "
            + "morning afternoon evening vormittag vormittags nachmittag nachmittags manana manha tarde matin apresmidi"),
    ];

    // "Pickup weight", "Empty crates", "Crates back".
    private static string Pickups =>
        string.Join(' ', "quantity qty amount demand units load weight volume crates boxes pallets trays"
        .Split(' ')
        .Select(load => $"pickup{load} return{load} returned{load} empty{load} {load}back {load}tocollect {load}topickup"));

    private static (Role Role, string Names)[] Shifts =>
    [
        (Role.ShiftStart, $"shiftstart shiftstarts shiftfrom availablefrom schichtbeginn inicioturno ? on {Starts}"),
        (Role.ShiftEnd, $"shiftend shiftends shiftuntil availableuntil availableto schichtende finturno fimturno ? off {Ends}"),
        (Role.Shift, "shift workinghours turno schicht arbeitszeit horario horaires ? hours"),
    ];

    /// <summary>Whether a name in an option says which table it is for.</summary>
    public static bool IsScoped(string name) => new[] { Orders, Vehicles, Plants, Products, Lines, Changeovers }
        .Any(each => name.StartsWith(each.Scope, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<(Role, string)> Of<TOwner>(IEnumerable<Key<TOwner>> keys) =>
        keys.Where(key => key.Column is not null).Select(key => (RoleNames.RoleOf(key), key.Column!.Value.Headers));
}
