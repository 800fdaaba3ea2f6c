namespace Ipdsp.Core.Formats;

/// <summary>The part of the <see cref="KeyTable"/> for products, kinds of line and changeovers.</summary>
internal static class ProductionKeys
{
    public static IReadOnlyList<Key<Product>> Product { get; } =
    [
        new("name", Kind.Label, "No two products may share one.", product => product.Name,
            (product, name) => product with { Name = (string)name }, Version: 3),
        new("batchTime", Kind.Duration, "What a batch takes, however full it is.", product => product.BatchTime,
            (product, time) => product with { BatchTime = (double)time }, Default: 0.0, Version: 3,
            Column: ("batch-time",
                "batchtime timeperbatch batchduration minutesperbatch bakingtime baketime oventime cookingtime " +
                "cooktime | baking bake cooking backzeit backdauer garzeit chargenzeit tempscuisson cuisson " +
                "tiempohorneado horneado tiempococcion coccion tempoforno tempocozimento cozedura")),
        new("unitTime", Kind.Duration, "What each unit adds to that.", product => product.UnitTime,
            (product, time) => product with { UnitTime = (double)time }, Default: 0.0, Version: 3,
            Column: ("unit-time", "unittime timeperunit timeperpiece timeperitem perunittime | stuckzeit zeitprostuck " +
                "tempsunitaire tempsparunite tiempounitario tiempoporunidad tempounitario tempoporunidade")),
        new("perSlot", Kind.Count, "Units in one slot of a line.", product => product.PerSlot,
            (product, units) => product with { PerSlot = (int)units }, Default: 1, Version: 3,
            Column: ("per-slot",
                "perslot pertray unitsperslot unitspertray piecespertray itemspertray piecesperslot | problech " +
                "stuckproblech stuckjeblech parplaque piecesparplaque porbandeja unidadesporbandeja portabuleiro " +
                "porassadeira pcstray pcspertray piecestray unitstray stuckblech stkblech udsporbandeja udsbandeja")),
        new("cooling", Kind.Duration, "From the end of a batch until it may be loaded.", product => product.Cooling,
            (product, time) => product with { Cooling = (double)time }, Default: 0.0, Version: 3,
            Column: ("cooling",
                "cooling coolingtime cool cooldown cooldowntime | abkuhlzeit auskuhlzeit abkuhlen refroidissement " +
                "tempsrefroidissement ressuage enfriado enfriamiento tiempoenfriado resfriamento arrefecimento")),
        new("shelfLife", Kind.Duration, "Its own; by default the instance's.", product => product.ShelfLife,
            (product, time) => product with { ShelfLife = (double)time }, Version: 3,
            Column: ("product-shelf-life",
                "shelflife maxage freshness freshfor keeps keepsfor bestwithin life haltbarkeit vidautil validade " +
                "dureevie dureeconservation")),
        new("family", Kind.Label, "For changeovers; by default its name.", product => product.Family,
            (product, name) => product with { Family = (string)name }, Version: 3,
            Column: ("family", "family familie famille familia | dough teig pate masa massa allergengroup changeovergroup")),
        new("lines", Kind.Names, "The kinds of line that can make it; by default all.", product => product.Lines,
            (product, names) => product with { Lines = (IReadOnlyList<string>)names }, Default: Array.Empty<string>(), Version: 3,
            Column: ("product-lines",
                "lines line ovens oven machines machine kettles kettle | ofen linie linien four fours ligne " +
                "lignes horno hornos linea lineas forno fornos linha linhas")),
        new("load", Kind.Load, "What one unit takes of a vehicle; by default 1.", product => product.Load,
            (product, load) => product with { Load = (Load)load }, Version: 3),
    ];

    public static IReadOnlyList<Key<LineType>> Line { get; } =
    [
        new("name", Kind.Label, "No two kinds may share one.",
            type => type.Name, (type, name) => type with { Name = (string)name },
            Version: 3),
        new("count", Kind.Count, "How many there are.", type => type.Count, (type, count) => type with { Count = (int)count },
            Default: 1, IsAlwaysWritten: true, Version: 3,
            Column: ("line-count", "count quantity qty howmany numberofovens numberoflines anzahl cantidad quantidade quantite")),
        new("slots", Kind.Count, "The most slots that a batch fills; by default no limit.", type => type.Slots,
            (type, count) => type with { Slots = (int)count }, Version: 3,
            Column: ("slots", "slots trays capacity traysperbatch traycapacity | bleche kapazitat plaques capacite bandejas " +
                "capacidad tabuleiros assadeiras capacidade")),
        new("shift", Kind.Window, "All its work lies within this.", type => type.Shift,
            (type, hours) => type with { Shift = (TimeWindow)hours }, Version: 3),
        new("batchCost", Kind.Amount, "Paid for each batch.", type => type.BatchCost,
            (type, cost) => type with { BatchCost = (double)cost }, Default: 0.0, Version: 3,
            Column: ("batch-cost",
                "batchcost costperbatch costperbake | chargenkosten kostenprocharge coutparfournee costoporlote " +
                "costeporlote custoporlote")),
        new("plant", Kind.Label, "The id of the plant at which it stands; by default the first.", type => type.Plant,
            (type, id) => type with { Plant = (string)id }, Version: 3),
    ];

    public static IReadOnlyList<Key<Changeover>> Changeover { get; } =
    [
        new("from", Kind.Label, "The family of the earlier batch.", change => change.From,
            (change, family) => change with { From = (string)family }, Version: 3),
        new("to", Kind.Label, "The family of the later one, which may be the same.", change => change.To,
            (change, family) => change with { To = (string)family }, Version: 3),
        new("time", Kind.Duration, null, change => change.Time, (change, time) => change with { Time = (double)time },
            Default: 0.0, Version: 3,
            Column: ("changeover-time", "time changeovertime setuptime cleaningtime duration minutes min | changeover setup " +
                "cleaning zeit dauer rustzeit temps duree tiempo tempo")),
        new("cost", Kind.Amount, null, change => change.Cost, (change, cost) => change with { Cost = (double)cost },
            Default: 0.0, Version: 3,
            Column: ("changeover-cost", "cost changeovercost setupcost cleaningcost | kosten rustkosten cout costo coste custo")),
    ];
}
