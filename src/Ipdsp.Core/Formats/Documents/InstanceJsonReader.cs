using System.Text.Json;

namespace Ipdsp.Core.Formats;

/// <summary>Reads ipdsp-instance/1 and /2. Every key is taken under either version.</summary>
internal static class InstanceJsonReader
{
    public const string Format = "ipdsp-instance/1";
    public const string DayFormat = "ipdsp-instance/2";

    public static readonly string[] Keys =
    [
        "$schema", "format", "name", "timeUnit", "costUnit", "startAt", "marginTaken", "nominalNsl", "shelfLife", "lines",
        "ageFrom", "objective", "vehicles", "plant", "customers", "travelTimes", "travelCosts",
    ];

    public static readonly string[] CustomerKeys =
    [
        "id", "x", "y", "demand", "processingTime", "serviceTime", "window", "shelfLife", "release", "loadingTime", "skipCost",
        "details",
    ];

    public static readonly string[] RuleKeys = ["rounding", "greatCircleSpeed"];

    public static Instance Read(JsonField root, InputFile file, InstanceOptions options)
    {
        root.RequireFormat(Format, DayFormat);
        var (items, vehicles) = (root["customers"].Required().Items(), VehicleTypesJson.Entries(root["vehicles"]));
        var unknown = new UnknownKeys(options.Ignore, items.Concat(vehicles));
        unknown.Judge([root], Subject.Document, Keys);
        unknown.Judge([root["plant"]], Subject.Plant, "x", "y");
        unknown.Judge(items, Subject.Order, CustomerKeys);
        unknown.Judge(vehicles, Subject.Vehicle, VehicleTypesJson.Keys);
        if (items.Count == 0 && root["customers"].Kind == JsonValueKind.Array)
        {
            root["customers"].Fault("There are no customers. Add at least one order.");
        }

        var needsPositions = root["travelTimes"].Kind != JsonValueKind.Array || root["travelCosts"].Kind == JsonValueKind.Object;
        var plant = Position(needsPositions ? root["plant"].Required() : root["plant"], needsPositions);
        var customers = Customers(items, needsPositions, VehicleTypesJson.FirstCapacity(root["vehicles"]));
        var types = VehicleTypesJson.Read(root["vehicles"], needsCapacity: options.Capacity is null);
        var (times, costs) = (Travel(root["travelTimes"], items.Count + 1), Travel(root["travelCosts"], items.Count + 1));
        var (name, unit) = (root["name"].Scalar()?.Trim(), Unit(root["timeUnit"].Text()));
        var (shelfLife, nsl) = (root["shelfLife"].Amount(), root["nominalNsl"].Amount());
        var (lines, ageFrom) = (root["lines"].Whole(1, Limits.Lines), root["ageFrom"].Choice(Choices.AgeFrom) ?? default);
        var (costUnit, startAt, margin) = (root["costUnit"].Text(), Clock(root["startAt"]), root["marginTaken"].Amount());
        var stated = root["objective"].Choice(Choices.Objective);
        var objective = options.Objective ?? stated ?? Objective.Cost;
        if (objective == Objective.Makespan)
        {
            items.FirstOrDefault(item => !item["skipCost"].IsMissing)?["skipCost"]
                .Fault(InstanceValidation.SkippingUnderMakespan);
        }

        root.ThrowIfFaulty();
        if (shelfLife is not null && options.TimePerUnit is null && ageFrom != AgeFrom.Departure)
        {
            items.FirstOrDefault(item => item["processingTime"].IsMissing)?.Warn(
                "Orders without a processingTime take no time to make.");
        }

        return file.Naming(() =>
            new Instance(string.IsNullOrEmpty(name) ? file.Stem : name, customers, types[0], shelfLife, plant, times, costs)
            {
                TimeUnit = unit,
                CostUnit = costUnit,
                StartAt = startAt,
                VehicleTypes = types,
                Lines = lines ?? 1,
                AgeFrom = ageFrom,
                Objective = objective,
            }.WithNominalNsl(nsl).WithMarginTaken(margin ?? 0));
    }

    public static JsonInput.ListLimit? LimitOf(string? key) => key switch
    {
        "customers" or "jobs" => new(Limits.Customers, Refusals.TooManyCustomers),
        "travelTimes" or "travelCosts" or "durations" or "distances" or "costs" or "matrix" =>
            new(Limits.CustomersWithMatrix + 1, Refusals.MatrixTooLarge),
        _ => null,
    };

    private static TimeOnly? Clock(JsonField field)
    {
        var time = field.Text() is { } text ? ClockTime.OfDay(text) : null;
        if (time is null && field.Text() is not null)
        {
            field.Breaks("must be a time of day such as \"05:00\"");
        }

        return time;
    }

    // Earlier releases passed over this key, whatever it held.
    private static IReadOnlyList<KeyValuePair<string, string>> Details(JsonField details) =>
        details.Kind != JsonValueKind.Object ? []
        : [.. details.Members().Where(member => member.Kind is JsonValueKind.String or JsonValueKind.Number)
            .Select(member => KeyValuePair.Create(member.Key!, member.Scalar()!))];

    private static string? Unit(string? typed) => Duration.SecondsIn(typed?.Trim() ?? "") switch
    {
        1 => "s",
        60 => Duration.Minutes,
        3600 => "h",
        _ => typed,
    };

    private static List<Customer> Customers(IReadOnlyList<JsonField> items, bool needsPositions, JsonField capacity)
    {
        var customers = new List<Customer>(items.Count);
        var seen = new Dictionary<string, JsonField>(StringComparer.Ordinal);
        foreach (var item in items)
        {
            if (item.IsMissing)
            {
                item.Breaks("must be an object");
            }

            var id = item["id"].Required().Scalar();
            if (id is not null && string.IsNullOrWhiteSpace(id))
            {
                item["id"].Fault("The id is blank.");
            }
            else if (id is not null && !seen.TryAdd(id, item))
            {
                item["id"].Fault($"The id {Quote.Of(id)} is a duplicate: {seen[id].Path} has it too.");
            }

            var demands = item["demand"].Required().Measures(capacity);
            var (processing, service) = (item["processingTime"].Amount() ?? 0, item["serviceTime"].Amount() ?? 0);
            customers.Add(new Customer(id ?? "", [.. demands], processing, service, Position(item, needsPositions))
            {
                Window = item["window"].Window(),
                ShelfLife = item["shelfLife"].Amount(),
                Release = item["release"].Amount() ?? 0,
                LoadingTime = item["loadingTime"].Amount() ?? 0,
                SkipCost = item["skipCost"].Amount(),
                Details = Details(item["details"]),
            });
        }

        return customers;
    }

    private static Point? Position(JsonField place, bool needed)
    {
        return needed || !place["x"].IsMissing || !place["y"].IsMissing ? new Point(Coordinate("x"), Coordinate("y")) : null;

        double Coordinate(string key) =>
            place[key].Required().Number(value => Limits.IsAmount(Math.Abs(value)), "must be a number from -1e12 to 1e12") ?? 0;
    }

    private static Travel? Travel(JsonField field, int size) => field.Kind == JsonValueKind.Object
        ? Rule(field)
        : Matrix(field, size);

    private static Travel Rule(JsonField rule)
    {
        var rounding = rule.AllowKeys(RuleKeys)["rounding"].Choice(Choices.Rounding);
        var speed = rule["greatCircleSpeed"].Number(value => value >= 1e-6, "must be a positive number");
        if (speed is not null && rounding is not null)
        {
            rule.Fault("Great-circle times are not rounded. Give rounding or greatCircleSpeed, not both.");
        }

        return speed is { } perUnit ? Core.Travel.GreatCircle(perUnit) : Core.Travel.Euclidean(rounding ?? Rounding.None);
    }

    private static Travel? Matrix(JsonField matrix, int size)
    {
        var rows = matrix.Items();
        if (matrix.Kind != JsonValueKind.Array)
        {
            return null;
        }

        if (rows.Count != size)
        {
            matrix.Fault(size > Limits.CustomersWithMatrix + 1
                ? Refusals.MatrixTooLarge
                : $"There are {rows.Count} rows, but the plant and the customers need {size}.");
            return null;
        }

        var entries = new double[size * size];
        for (var from = 0; from < size; from++)
        {
            CopyRow(rows[from], entries.AsSpan(from * size, size));
        }

        return Core.Travel.Adopt(entries, size);
    }

    public static void CopyRow(JsonField row, Span<double> target)
    {
        var numbers = row.Numbers();
        if (numbers.Length != target.Length)
        {
            row.Fault($"This row has {numbers.Length} entries, but the plant and the customers need {target.Length}.");
            return;
        }

        for (var to = 0; to < numbers.Length; to++)
        {
            if (Limits.IsAmount(numbers[to]))
            {
                target[to] = numbers[to];
            }
            else if (row.At(to).IsMissing)
            {
                target[to] = double.PositiveInfinity;
            }
            else
            {
                row.At(to).Breaks($"{Limits.AmountRule}, or null for no road");
                return;
            }
        }
    }
}
