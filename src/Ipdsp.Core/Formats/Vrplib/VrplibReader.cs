namespace Ipdsp.Core.Formats;

/// <summary>Reads a VRPLIB file (Reinelt 1991, TSPLIB). A customer's id is its node number.</summary>
internal static class VrplibReader
{
    private static readonly string[] Types =
    [
        "CVRP", "ACVRP", "VRP", "DCVRP", "DVRP", "VRPTW", "CVRPTW", "HFVRP", "HVRP", "HFVRPTW", "MTVRP", "MTVRPTW", "MTVRPTWR",
        "PCVRP", "PCVRPTW",
    ];

    public static Instance Read(InputFile file, InstanceOptions options)
    {
        var document = VrplibDocument.Parse(file);
        if (document.Word("TYPE") is { } type && !Types.Contains(type))
        {
            throw document.Fault(
                "TYPE", $"TYPE {Quote.Of(type)} is a problem that Ipdsp does not model. It reads {Prose.List(Types)}.");
        }

        var size = document.Count("DIMENSION") ?? throw document.Missing("DIMENSION");
        var depot = (document.Depot ?? 1) - 1;
        if (depot >= size)
        {
            throw document.Fault("DEPOT_SECTION", $"The depot is node {depot + 1}, but DIMENSION is {size}.");
        }

        var places = document.Rows("NODE_COORD_SECTION", size) ?? document.Rows("DISPLAY_DATA_SECTION", size);
        var travel = Travel(document, size, depot, file);
        if (!travel.IsMatrix && places is null)
        {
            throw document.Missing("NODE_COORD_SECTION");
        }

        var demands = document.Rows("DEMAND_SECTION", size) ?? throw document.Missing("DEMAND_SECTION");
        var services = document.Rows("SERVICE_TIME_SECTION", size);
        if (new[] { demands[depot], services?[depot] }.FirstOrDefault(row => row?.Values[0] > 0) is { } atDepot)
        {
            throw file.Fault(atDepot.Line, $"Node {depot + 1} is the depot, so its demand and its service time must be 0.");
        }

        var service = document.Values("SERVICE_TIME", size);
        var windows = document.Rows("TIME_WINDOW_SECTION", size)?.Select(row => Window(row, file)).ToArray();
        var values =
            KeyTable.Order.SelectMany(key => key.Vrplib ?? []).ToDictionary(name => name, name => document.Values(name, size));

        // A section has a value for every node, so 0 stands for none. As in PyVRP, a customer without a prize must be served.
        var customers = Enumerable.Range(0, size).Where(node => node != depot).Select(node => KeyTable.Order.Fill(
            new($"{node + 1}", demands[node].Values[0], 0, service[node] ?? 0, Place(node)) { Window = windows?[node] },
            key => key.Vrplib?.Min(name => values[name][node]) is > 0 and var value ? value : null));
        var types = VrplibFleet.Read(document, options.Capacity?[0], windows?[depot], depot + 1);
        if (options.Rounding is null && travel.Rounding == Rounding.Nearest && (windows is not null || types.Count > 1))
        {
            file.Warn("EUC_2D rounds distances to whole numbers. Most published costs of such instances need " +
                $"--rounding {(windows is null ? "none" : "dimacs")}.");
        }

        return file.Naming(() =>
            new Instance(file.Stem, customers, types[0], plant: Place(depot), travelTimes: travel) { VehicleTypes = types });

        Point? Place(int node) => places is null ? null : new Point(places[node].Values[0], places[node].Values[1]);
    }

    private static TimeWindow Window(VrplibDocument.Row row, InputFile file)
    {
        var (opens, closes) = (row.Values[0], row.Values[1]);
        return !Limits.IsAmount(opens) || !Limits.IsAmount(closes) ? throw file.Fault(row.Line, $"A time {Limits.AmountRule}.")
            : closes < opens ? throw file.Fault(row.Line, Refusals.Backwards("window", opens, closes))
            : new TimeWindow(opens, closes);
    }

    private static Travel Travel(VrplibDocument document, int size, int depot, InputFile file)
    {
        const string Key = "EDGE_WEIGHT_TYPE";
        var hasMatrix = document.Has("EDGE_WEIGHT_SECTION");
        return document.Word(Key) switch
        {
            "EXPLICIT" or null when hasMatrix => Matrix(document, size, depot, file),
            "EXPLICIT" => throw document.Fault(Key, $"{Key} is EXPLICIT, but EDGE_WEIGHT_SECTION is missing."),
            null => throw document.Missing(Key),
            _ when hasMatrix => throw document.Fault(Key, $"There is an EDGE_WEIGHT_SECTION, so {Key} must be EXPLICIT."),
            "EUC_2D" => Core.Travel.Euclidean(Rounding.Nearest),
            "EXACT_2D" => Unrounded(file),
            "CEIL_2D" => Core.Travel.Euclidean(Rounding.Up),
            "FLOOR_2D" => Core.Travel.Euclidean(Rounding.Down),
            var other => throw document.Fault(
                Key, $"{Key} {Quote.Of(other)} is not read. Use EUC_2D, EXACT_2D, CEIL_2D, FLOOR_2D or EXPLICIT."),
        };
    }

    private static Travel Unrounded(InputFile file)
    {
        file.Warn("EXACT_2D distances are not rounded here. LKH-3 and the VRPLIB package take 1,000 times each, rounded.");
        return Core.Travel.Euclidean();
    }

    private static Travel Matrix(VrplibDocument document, int size, int depot, InputFile file)
    {
        const string Key = "EDGE_WEIGHT_FORMAT";
        var format = document.Word(Key);

        // A triangle of a symmetric matrix by columns is the other triangle by rows.
        Func<int, (int First, int End)> columnsOf = format switch
        {
            "FULL_MATRIX" => _ => (0, size),
            "LOWER_ROW" or "UPPER_COL" => row => (0, row),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => row => (0, row + 1),
            "UPPER_ROW" or "LOWER_COL" => row => (row + 1, size),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => row => (row, size),
            null => throw document.Missing(Key),
            _ => throw document.Fault(Key, $"{Key} {Quote.Of(format)} is not FULL_MATRIX, nor a triangle such as LOWER_ROW."),
        };
        var needed = Enumerable.Range(0, size).Select(columnsOf).Sum(columns => columns.End - columns.First);
        if (document.Weights.Count != needed)
        {
            throw document.Fault(
                "EDGE_WEIGHT_SECTION",
                $"EDGE_WEIGHT_SECTION has {document.Weights.Count} numbers, but a {format} of {size} nodes has {needed}.");
        }

        // The depot comes first, and the others keep their order.
        int[] index = [.. Enumerable.Range(1, depot), 0, .. Enumerable.Range(depot + 1, size - depot - 1)];
        var (entries, next, isFull) = (new double[size * size], 0, format == "FULL_MATRIX");
        for (var row = 0; row < size; row++)
        {
            for (var (column, end) = columnsOf(row); column < end; column++, next++)
            {
                entries[(index[row] * size) + index[column]] = document.Weights[next];
                if (!isFull)
                {
                    entries[(index[column] * size) + index[row]] = document.Weights[next];
                }
            }
        }

        return file.Naming(() => Core.Travel.Adopt(entries, size));
    }
}
