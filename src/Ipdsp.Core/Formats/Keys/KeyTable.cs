using Details = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.KeyValuePair<string, string>>;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Every key of an instance, for JSON and its schema, the options, the sheets and VRPLIB. JSON is written in this order, and
/// stored runs are keyed by its bytes, so no two rows may change places.
/// </summary>
internal static class KeyTable
{
    private const string LoadingHeaders = "loadingtime loading ladezeit beladezeit tiempocarga tempocarregamento tempschargement";

    /// <summary>A cell that is merged over the rows of one order counts once for a key that is merged by this.</summary>
    public static readonly Func<object, object, object> Sum =
        (one, other) => one is Load load ? load + (Load)other : (object)((double)one + (double)other);

    private static readonly Func<object, object, object> Union =
        (one, other) => ((IReadOnlyList<string>)one).Union((IReadOnlyList<string>)other).ToArray();

    private static readonly Func<object, object, object> First = (one, _) => one;
    private static readonly Func<object, object, object> Smaller = (one, other) => Math.Min((double)one, (double)other);
    private static readonly Func<object, object, object> Larger = (one, other) => Math.Max((double)one, (double)other);

    public static IReadOnlyList<Key<Instance>> Day { get; } =
    [
        new("name", Kind.Label, "What plans call the instance; by default the file's name.",
            day => day.Name, (day, name) => ((string)name).Trim() is [_, ..] trimmed ? day.WithName(trimmed) : day),
        new("timeUnit", Kind.Text, "The unit of every duration, such as min, s or h.",
            day => day.TimeUnit, (day, unit) => day.WithTimeUnit(Symbol((string)unit))),
        new("costUnit", Kind.Text, "The unit of cost, such as EUR, if it is not that of time.",
            day => day.CostUnit, (day, unit) => day.WithCostUnit((string)unit), Version: 2),
        new("startAt", Kind.TimeOfDay, "What the clock shows at time 0.",
            day => day.StartAt, (day, time) => day.WithStartAt((TimeOnly)time), Version: 2,
            Flag: ("startAt", "When production may start; the plan then shows clock times.")),
        new("marginTaken", Kind.Duration, "What has already been taken off the limits, for the plan page.",
            day => day.MarginTaken, (day, time) => day.WithMarginTaken((double)time), Default: 0.0, Version: 2),
        new("nominalNsl", Kind.Amount, "The NSL that the instance was generated for.",
            day => day.NominalNsl, (day, nsl) => day.WithNominalNsl((double)nsl)),
        new("shelfLife", Kind.Duration, "The greatest age of an order on arrival; by default no limit.",
            day => day.ShelfLife, (day, time) => day.WithShelfLife((double)time).WithNominalNsl(day.NominalNsl),
            Flag: ("shelfLife", "From the start of production to arrival, such as 90, 90min, 1.5h or 1:30.")),
        new("lines", Kind.Lines, "A number of identical production lines, or a list of named kinds.",
            day => day.Production.LineTypes is [var only] && only == new LineType(Count: only.Count)
                ? only.Count
                : day.Production.LineTypes,
            (day, count) => day.WithLines((int)count),
            Default: 1, Version: 2, Flag: ("lines", "How many production lines there are.")),
        new("products", Kind.Products, "What the orders' items name.", day => day.HasProducts ? day.Production.Products : null,
            Version: 3),
        new("changeovers", Kind.Changeovers, "Between two batches in a row on one line.",
            day => day.Production.Changeovers is [_, ..] listed ? listed : null, Version: 3),
        new("ageFrom", Kind.AgeFrom, "The moment from which an order ages.",
            day => day.AgeFrom, (day, moment) => day.WithAgeFrom((AgeFrom)moment), Default: AgeFrom.ProductionStart, Version: 2,
            Flag: ("ageFrom", "The moment from which goods age.")),
        new("objective", Kind.Objective, "The makespan is when the last vehicle is back.",
            day => day.Objective, (day, measure) => day.WithObjective((Objective)measure), Default: Objective.Cost, Version: 2,
            Flag: ("objective", "The least cost, or the soonest return of the last vehicle.")),
        new("vehicles", Kind.VehicleTypes, "One type, or a list of named types.", day => day.VehicleTypes),
        new("plant", Kind.Plant, null, day => day.Plants is [{ Id: null } only] ? only.Position : null),
        new("plants", Kind.Plants, "In place of plant. They come first in every matrix.",
            day => day.Plants[0].Id is null ? null : day.Plants, Version: 3),
        new("customers", Kind.Customers, null, day => day.Customers),
        new("travelTimes", Kind.Travel, "By default the unrounded Euclidean distance.",
            day => day.TravelTimes is { IsMetric: true, Speed: null } ? null : day.TravelTimes),
        new("travelCosts", Kind.Travel, "By default the travel time.",
            day => day.TravelCosts == day.TravelTimes ? null : day.TravelCosts),
        new("distances", Kind.Travel, "For maxDistance; by default straight lines.",
            day => day.Distances, (day, table) => day.WithDistances((Travel)table), Version: 3),
        new("onGlobe", Kind.Flag, "Beside a matrix: that x and y are longitude and latitude, for maps.",
            day => day is { IsOnGlobe: true, TravelTimes.Speed: null }, (day, isSo) => day.OnTheGlobe((bool)isSo),
            Default: false, Version: 3),
        new("changeCost", Kind.Amount, "Paid for each order that is served by another vehicle than its usual one.",
            day => day.ChangeCost, (day, cost) => day.WithChangeCost((double)cost, day.Loyalty), Default: 0.0, Version: 3,
            Flag: ("changeCost", "What it costs to serve an order with another vehicle than its usual one.")),
        new("loyalty", Kind.Amount, "The share of the orders with a usual vehicle that the search keeps with it, if it can.",
            day => day.Loyalty, (day, share) => day.WithChangeCost(day.ChangeCost, (double)share), Default: 0.0, Version: 3,
            Flag: ("loyalty", "The share of the orders, from 0 to 1, that keep their usual vehicle; 0.9 by default.")),
    ];

    public static IReadOnlyList<Key<Fleet>> Vehicle { get; } =
    [
        new("name", Kind.Label, "No two types may share one.",
            type => type.Name, (type, name) => type with { Name = (string)name }, Version: 2),
        new("capacity", Kind.Load, "The most demand that one vehicle carries.",
            type => type.Capacity, (type, room) => type with { Capacity = (Load)room },
            Merge: (one, other) => Load.Of([.. ((Load)one).Zip((Load)other, Math.Max)]),
            Flag: ("capacity", "The most demand that one vehicle carries; once for each measure of load.")),
        new("fixedCost", Kind.Amount, "The cost of using a vehicle at all.",
            type => type.FixedCost, (type, cost) => type with { FixedCost = (double)cost }, Default: 0.0, IsAlwaysWritten: true,
            Flag: ("fixedCost", "The cost of using a vehicle, in the unit of travel cost."), Vrplib: ["VEHICLES_FIXED_COST"],
            Column: ("fixed-cost", "fixedcost fixedcosts costperday dailycost fixed costofijo costefijo custofixo fixkosten " +
                "coutfixe")),
        new("count", Kind.Count, "How many there are; by default no limit.",
            type => type.Count, (type, count) => type with { Count = (int)count },
            Flag: ("vehicles", "How many vehicles there are.")),
        new("trips", Kind.Trips, "The most trips of one vehicle.",
            type => (object?)type.Trips ?? "any", (type, count) => type with { Trips = TripCount.AsLimit((int)count) },
            Default: 1, Version: 2, Flag: ("trips", "The most trips of one vehicle; 1 by default."),
            Column: ("trips", "trips rounds viajes viagens touren fahrten tournees")),
        new("loadingTime", Kind.Duration, "Before every departure.",
            type => type.LoadingTime, (type, time) => type with { LoadingTime = (double)time }, Default: 0.0, Version: 2,
            Merge: Smaller, Flag: ("loadingTime", "How long loading takes before every departure."),
            Column: ("vehicle-loading-time", LoadingHeaders)),
        new("shift", Kind.Window, "Its first loading starts no sooner, and it is back no later.",
            type => type.Shift, (type, hours) => type with { Shift = (TimeWindow)hours }, Version: 2,
            Merge: (one, other) => Spanning((TimeWindow)one, (TimeWindow)other)),
        new("maxDuration", Kind.Duration, "From its first loading to its last return.",
            type => type.MaxDuration, (type, time) => type with { MaxDuration = (double)time }, Version: 2, Merge: Larger,
            Vrplib: ["VEHICLES_MAX_DURATION", "DISTANCE"], VrplibRule: Rules.MaxDuration,
            Column: ("max-duration", "maxduration maxduty longestduty maxworkingtime maxworktime maxrouteduration maxhours " +
                "maxworking maxwork maxshift duracionmaxima duracaomaxima maxdauer dureemax")),
        new("costFactor", Kind.Amount, "Multiplies travel cost, not time.",
            type => type.CostFactor, (type, factor) => type with { CostFactor = (double)factor }, Default: 1.0, Version: 2,
            Vrplib: ["VEHICLES_UNIT_DISTANCE_COST"], VrplibRule: Rules.CostFactor, Column: ("cost-factor", "costfactor")),
        new("maxDistance", Kind.Distance, "The most that one vehicle drives, over all its trips.",
            type => type.MaxDistance, (type, length) => type with { MaxDistance = (double)length }, Version: 3, Merge: Larger,
            Vrplib: ["VEHICLES_MAX_DISTANCE"], VrplibRule: Rules.MaxDistance,
            Column: ("max-distance", "maxdistance maxdist reichweite maxstrecke distancemax distanciamaxima")),
        new("driver", Kind.Names, "For the printed lists: a name, or one for each vehicle.", type => type.Drivers,
            (type, names) => type with { Drivers = (IReadOnlyList<string>)names }, Default: Array.Empty<string>(), Version: 3,
            Column: ("driver", "driver drivername fahrer fahrerin conductor motorista chauffeur")),
        new("plant", Kind.Label, "The id of the plant at which it loads, and to which it returns; by default the first.",
            type => type.Plant, (type, id) => type with { Plant = (string)id }, Version: 3),
        new("skills", Kind.Names, "What it has that an order may need, such as chilled.", type => type.Skills,
            (type, names) => type with { Skills = (IReadOnlyList<string>)names },
            Default: Array.Empty<string>(), Version: 3, Merge: Union),
        new("speedFactor", Kind.SpeedFactor, "Divides travel time, not cost.", type => type.SpeedFactor,
            (type, factor) => type with { SpeedFactor = (double)factor },
            Default: 1.0, Version: 3,
            Merge: Larger, Column: ("speed-factor", "speedfactor relativespeed geschwindigkeitsfaktor factorvelocidad")),
        new("dutyCost", Kind.Rate, "Per unit of time from its first loading to its last return.", type => type.DutyCost,
            (type, cost) => type with { DutyCost = (double)cost }, Default: 0.0, Version: 3,
            Column: ("hourly-pay", "hourlypay hourlywage payperhour wageperhour wagesperhour drivercostperhour driverpayperhour "
                + "driverwageperhour driverhourlyrate driverhourlypay labourcostperhour laborcostperhour dutycostperhour "
                + "stundenlohn lohnprostunde hourlyrate salariohora salarioporhora salairehoraire "
                + "| pay wage wages driverpay driverwage dutycost lohn")),
        new("break", Kind.Break, "A duration, with a window in which it starts or a time after which it is due.",
            type => type.Break, (type, rule) => type with { Break = (BreakRule)rule }, Version: 3),
    ];

    public static IReadOnlyList<Key<Customer>> Order { get; } =
    [
        new("id", Kind.Label, "No two customers may share one.",
            order => order.Id, (order, id) => order with { Id = (string)id }, Merge: First),
        new("x", Kind.Coordinate, null, order => order.Position?.X),
        new("y", Kind.Coordinate, null, order => order.Position?.Y),
        new("demand", Kind.Load, "With items, by default the sum of their loads. A customer with none is still visited.",
            order => order.Demand, (order, load) => order with { Demand = (Load)load }, Merge: Sum),
        new("processingTime", Kind.Duration, "How long the order takes to make.",
            order => order.ProcessingTime, (order, time) => order with { ProcessingTime = (double)time },
            Default: 0.0, IsAlwaysWritten: true, Merge: Sum,
            Column: ("processing-time", "processingtime | processing processtime proctime productiontime production prodtime " +
                "preptime prep preparation preparationtime bakingtime baketime maketime processingduration productionduration " +
                "produktionszeit bearbeitungszeit tempodeproducao tempodeprocessamento tiempodeproduccion tempsdeproduction " +
                "| cookingtime backzeit tempoproducao tempopreparo tiempoproduccion tiempopreparacion tempsproduction " +
                "tempspreparation produccion producao")),
        new("serviceTime", Kind.Duration, "How long the vehicle stays.",
            order => order.ServiceTime, (order, time) => order with { ServiceTime = (double)time }, Default: 0.0, Merge: Larger,
            Flag: ("serviceTime", "How long a vehicle stays at each stop."),
            Column: ("service-time", "servicetime | service serviceduration stoptime stopduration unloadtime unloadingtime " +
                "unloading unload dwelltime dwell handlingtime servicezeit entladezeit tempodeservico tiempodeservicio " +
                "tempsdeservice | visitduration standzeit abladezeit temposervico tempoatendimento tempodescarga " +
                "tiemposervicio tiempodescarga tempsservice dureeservice tempsdechargement descarga dechargement entladen " +
                "? duration stay dauer duree duracion duracao servicio servico")),
        new("window", Kind.Window, "When the handover may start.", order => order.Windows.Count == 1 ? order.Window : null,
            (order, hours) => order with { Window = (TimeWindow)hours }, Version: 2),
        new("shelfLife", Kind.Duration, "Its own; by default the instance's.",
            order => order.ShelfLife, (order, time) => order with { ShelfLife = (double)time }, Version: 2,
            Column: ("shelf-life", "shelflife maxage freshness haltbarkeit vidautil validade dureevie dureeconservation ? life")),
        new("release", Kind.Moment, "Its production starts no sooner.",
            order => order.Release, (order, time) => order with { Release = (double)time }, Default: 0.0, Version: 2,
            Vrplib: ["RELEASE_TIME"], VrplibRule: Rules.Release,
            Column: ("release", "release releasetime freigabe liberacion liberacao"),
            Lookalikes: ("a release time", "release ready available availability")),
        new("loadingTime", Kind.Duration, "Adds to its trip's loading.",
            order => order.LoadingTime, (order, time) => order with { LoadingTime = (double)time }, Default: 0.0, Version: 2,
            Merge: Sum, Column: ("loading-time", LoadingHeaders)),
        new("skipCost", Kind.Amount, "It may be left out, at this cost.",
            order => order.SkipCost, (order, cost) => order with { SkipCost = (double)cost }, Version: 2, Merge: Sum,
            Flag: ("skipCost", "Lets any order be left out, at this cost or its own."), FlagYields: true,
            Vrplib: ["PRIZE"], VrplibRule: Rules.SkipCost, Column: ("skip-cost", "skipcost prize skippenalty droppenalty")),
        new("items", Kind.Items, "Products and whole quantities, in place of processingTime.", order => order.Items,
            (order, items) => order with { Items = (IReadOnlyList<Item>)items }, Default: Array.Empty<Item>(), Version: 3,
            Merge: (one, other) => Item.Totals([.. (IReadOnlyList<Item>)one, .. (IReadOnlyList<Item>)other])),
        new("details", Kind.Details, "Text for the driver.",
            order => order.Details, (order, texts) => order with { Details = (Details)texts },
            Default: Array.Empty<KeyValuePair<string, string>>(), Version: 2, Merge: First),
        new("windows", Kind.Windows, "Several, in order, in place of window.",
            order => order.Windows.Count > 1 ? order.Windows : null,
            (order, hours) => order with { Windows = (IReadOnlyList<TimeWindow>)hours }, Version: 3),
        new("lateCost", Kind.Rate, "It may come after its last window, at this cost per unit of time.", order => order.LateCost,
            (order, cost) => order with { LateCost = (double)cost }, Version: 3,
            Flag: ("lateCost",
                "Lets any order come late, at this cost or its own for each unit of time (in a sheet, each minute)."),
            FlagYields: true,
            Column: ("late-cost", "latecost latecostper latepenalty latepenaltyper latefee latefeeper latenesscost "
                + "latenesscostper latenesspenalty latenesspenaltyper costperminutelate costperhourlate penaltyperminutelate "
                + "penaltyperhourlate delaycost delaycostper delaypenalty verspatungskosten verspatungskostenpro "
                + "penalizacionretraso costoretraso multaatraso multaporatraso penaliteretard")),
        new("mostLate", Kind.Duration, "With lateCost, how late it may be at most; by default no limit.", order => order.MostLate,
            (order, time) => order with { MostLate = (double)time }, Version: 3,
            Flag: ("mostLate", "With a cost of lateness: how late an order may come at most."), FlagYields: true,
            Column: ("most-late", "mostlate maxlate maxlateness maximumlateness maxdelay maximumdelay lateatmost "
                + "maxverspatung retrasomaximo atrasomaximo retardmax")),
        new("skills", Kind.Names, "Its vehicle must have them all.", order => order.Skills,
            (order, names) => order with { Skills = (IReadOnlyList<string>)names },
            Default: Array.Empty<string>(), Version: 3, Merge: Union),
        new("pickup", Kind.Load, "Taken aboard at the handover, and brought to the plant.", order => order.Pickup,
            (order, load) => order with { Pickup = (Load)load }, Version: 3, Merge: Sum),
        new("usual", Kind.Vehicle, "Any other vehicle costs the changeCost.", order => order.Usual,
            (order, vehicle) => order with { Usual = (VehicleId)vehicle }, Version: 3,
            Column: ("usual", "usual usualvehicle usualvan usualtruck usualdriver regularvehicle regularvan regulardriver "
                + "preferredvehicle preferreddriver stammfahrer stammfahrzeug vehiculohabitual conductorhabitual "
                + "veiculohabitual motoristahabitual vehiculehabituel chauffeurhabituel")),
        new("pin", Kind.Vehicle, "No other vehicle may serve it.", order => order.Pin,
            (order, vehicle) => order with { Pin = (VehicleId)vehicle }, Version: 3,
            Column: ("pin", "pinnedto pinnedvehicle fixedvehicle fixeddriver festesfahrzeug vehiculofijo veiculofixo")),
    ];

    /// <summary>The latest of ipdsp-instance.</summary>
    public static int Version { get; } =
        Math.Max(Day.Max(key => key.Version), Math.Max(Vehicle.Max(key => key.Version), Order.Max(key => key.Version)));

    /// <summary>Sets each of these keys that can be set, and for which there is a value.</summary>
    public static TOwner Fill<TOwner>(this IEnumerable<Key<TOwner>> keys, TOwner owner, Func<Key<TOwner>, object?> valueOf) =>
        keys.Aggregate(owner, (part, key) => key.Set is not null && valueOf(key) is { } value ? key.Set(part, value) : part);

    private static TimeWindow Spanning(TimeWindow one, TimeWindow other) =>
        new(Math.Min(one.From, other.From), Math.Max(one.Until, other.Until));

    private static string Symbol(string unit) =>
        Duration.SecondsIn(unit.Trim()) switch { 1 => "s", 60 => Duration.Minutes, 3600 => "h", _ => unit };
}
