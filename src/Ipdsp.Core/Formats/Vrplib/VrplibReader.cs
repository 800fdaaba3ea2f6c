namespace Ipdsp.Core.Formats;

/// <summary>
/// Reads a VRPLIB file (Reinelt 1991, TSPLIB). A customer's id is its node number, and so is that of each of several plants.
/// </summary>
internal static class VrplibReader
{
    public static Instance Read(InputFile file, InstanceOptions options)
    {
        var document = VrplibDocument.Parse(file);
        var size = document.Count("DIMENSION") ?? throw document.Missing("DIMENSION");
        if (document.Depots.Max > size)
        {
            throw document.Fault("DEPOT_SECTION", $"The depot is node {document.Depots.Max}, but DIMENSION is {size}.");
        }

        var travel = Travel(document, size, file);
        if (!travel.IsMatrix && !document.Has("NODE_COORD_SECTION") && !document.Has("DISPLAY_DATA_SECTION"))
        {
            throw document.Missing("NODE_COORD_SECTION");
        }

        var nodes = VrplibNodes.Read(document, size, file);
        var depots = document.Depots.Select(node => nodes[node - 1]).ToList();
        var (types, customers) = VrplibFleet.Read(document, options.Capacity?[0], nodes, file);
        var usual = depots.Count > 1 || document.Has(VrplibFleet.Allowed) ? Rounding.Thousandths
            : document.Has("TIME_WINDOW_SECTION") ? Rounding.Dimacs : types.Count > 1 ? Rounding.None : Rounding.Nearest;
        if (options.Rounding is null && travel.Rounding == Rounding.Nearest && usual != Rounding.Nearest)
        {
            file.Warn("EUC_2D rounds distances to whole numbers. Most published costs of such instances need "
                + $"--rounding {Choices.Rounding.WordFor(usual)}.");
        }

        var distances = types.TrueForAll(type => type.MaxDistance is null) ? null
            : options.Rounding is { } rounding && !travel.IsMatrix ? Core.Travel.Euclidean(rounding) : travel;
        var plants = depots.Select(depot => new Plant(depot.Position) { Id = depots.Count > 1 ? depot.Id : null });
        return file.Naming(() =>
            new Instance(file.Stem, customers, types[0], travelTimes: travel, distances: distances, plants: plants)
            {
                VehicleTypes = types,
            });
    }

    private static Travel Travel(VrplibDocument document, int size, InputFile file)
    {
        const string Key = "EDGE_WEIGHT_TYPE";
        var hasMatrix = document.Has("EDGE_WEIGHT_SECTION");
        return document.Word(Key) switch
        {
            "EXPLICIT" or null when hasMatrix => Matrix(document, size, file),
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

    private static Travel Matrix(VrplibDocument document, int size, InputFile file)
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

        // The depots come first, and the others keep their order.
        int[] index =
            [.. document.Depots.Union(Enumerable.Range(1, size)).Index().OrderBy(node => node.Item).Select(node => node.Index)];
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
