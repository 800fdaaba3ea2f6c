using System.Globalization;

namespace Ipdsp.Core.Formats;

/// <summary>Reads a capacitated VRPLIB file (Reinelt 1991, TSPLIB). A customer's id is its node number.</summary>
internal static class VrplibReader
{
    public static Instance Read(InputFile file, InstanceOptions options)
    {
        var document = VrplibDocument.Parse(file);
        if (document.Word("TYPE") is { } type and not ("CVRP" or "ACVRP" or "VRP"))
        {
            throw document.Fault(
                "TYPE", $"TYPE {Quote.Of(type)} is a problem that Ipdsp does not model. It reads CVRP and ACVRP.");
        }

        var size = document.Count("DIMENSION") ?? throw Missing("DIMENSION");
        var depot = document.Depots.FirstOrDefault(1) - 1;
        if (depot >= size)
        {
            throw document.Fault("DEPOT_SECTION", $"The depot is node {depot + 1}, but DIMENSION is {size}.");
        }

        int[] order = [depot, .. Enumerable.Range(0, size).Where(node => node != depot)];
        var places = document.Rows("NODE_COORD_SECTION", size) ?? document.Rows("DISPLAY_DATA_SECTION", size);
        var travel = Travel(document, order, file);
        if (!travel.IsMatrix && places is null)
        {
            throw Missing("NODE_COORD_SECTION");
        }

        var demands = document.Rows("DEMAND_SECTION", size) ?? throw Missing("DEMAND_SECTION");
        var services = document.Rows("SERVICE_TIME_SECTION", size);
        if (new[] { demands[depot], services?[depot] }.FirstOrDefault(row => row?.Values[0] > 0) is { } atDepot)
        {
            throw file.Fault(atDepot.Line, $"Node {depot + 1} is the depot, so its demand and its service time must be 0.");
        }

        var service = document.Amount("SERVICE_TIME") ?? 0;
        var customers = order.Skip(1).Select(node => new Customer(
            (node + 1).ToString(CultureInfo.InvariantCulture),
            demands[node].Values[0],
            ServiceTime: services?[node].Values[0] ?? service,
            Position: Place(node)));
        var capacity = document.Amount("CAPACITY") ?? options.Capacity ?? throw Missing("CAPACITY");
        var fleet = new Fleet(capacity, Count: document.Count("VEHICLES"));
        return file.Naming(() => new Instance(file.Stem, customers, fleet, plant: Place(depot), travelTimes: travel));

        Point? Place(int node) => places is null ? null : new Point(places[node].Values[0], places[node].Values[1]);

        InputException Missing(string key) => file.Fault($"{key} is missing.");
    }

    private static Travel Travel(VrplibDocument document, int[] order, InputFile file)
    {
        const string Key = "EDGE_WEIGHT_TYPE";
        var hasMatrix = document.Has("EDGE_WEIGHT_SECTION");
        return document.Word(Key) switch
        {
            "EXPLICIT" or null when hasMatrix => Matrix(document, order, file),
            "EXPLICIT" => throw document.Fault(Key, $"{Key} is EXPLICIT, but EDGE_WEIGHT_SECTION is missing."),
            null => throw file.Fault($"{Key} is missing."),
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

    private static Travel Matrix(VrplibDocument document, int[] order, InputFile file)
    {
        const string Key = "EDGE_WEIGHT_FORMAT";
        var (size, format) = (order.Length, document.Word(Key));

        // A triangle of a symmetric matrix by columns is the other triangle by rows.
        Func<int, (int First, int End)> columnsOf = format switch
        {
            "FULL_MATRIX" => _ => (0, size),
            "LOWER_ROW" or "UPPER_COL" => row => (0, row),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => row => (0, row + 1),
            "UPPER_ROW" or "LOWER_COL" => row => (row + 1, size),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => row => (row, size),
            null => throw file.Fault($"{Key} is missing."),
            _ => throw document.Fault(Key, $"{Key} {Quote.Of(format)} is not FULL_MATRIX, nor a triangle such as LOWER_ROW."),
        };
        var needed = Enumerable.Range(0, size).Select(columnsOf).Sum(columns => columns.End - columns.First);
        if (document.Weights.Count != needed)
        {
            throw document.Fault(
                "EDGE_WEIGHT_SECTION",
                $"EDGE_WEIGHT_SECTION has {document.Weights.Count} numbers, but a {format} of {size} nodes has {needed}.");
        }

        var index = new int[size];
        for (var i = 0; i < size; i++)
        {
            index[order[i]] = i;
        }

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
