using System.Text.Json.Nodes;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Writes an instance so that it reads back to the last bit, and the same instance gives the same bytes. It has the lowest
/// version that holds its keys: stored runs are keyed by these bytes, and an older program must refuse what it would misread.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class InstanceJsonWriter
{
    private readonly List<Key<Customer>> orderKeys;
    private int version = 1;

    private InstanceJsonWriter(Instance instance) =>
        orderKeys = [.. KeyTable.Order.Where(key => !instance.HasProducts || key.Name != "processingTime")];

    /// <summary>Writes the whole document.</summary>
    /// <param name="asMatrix">Whether to spell a rule on positions out, for programs that know only matrices.</param>
    public static void Write(Instance instance, TextWriter output, bool asMatrix = false)
    {
        var writer = new InstanceJsonWriter(instance);
        var document = writer.Members(KeyTable.Day, asMatrix ? instance.WithMatrices() : instance);
        document.Insert(0, "format", InstanceJsonReader.Formats[writer.version - 1]);
        JsonLayout.Write(document, output);
    }

    // A row is spelt only as it is written, since a matrix has nine million entries.
    private static JsonValue? Row(Travel matrix, int from) =>
        JsonValue.Create(Enumerable.Range(0, matrix.Size).Select(to => matrix.Between(from, to, [])));

    private JsonObject Members<TOwner>(IReadOnlyList<Key<TOwner>> keys, TOwner owner)
    {
        var members = new JsonObject();
        foreach (var key in keys.Where(key => key.IsAlwaysWritten || key.IsUsedBy(owner)))
        {
            var value = key.Get(owner);
            version = Math.Max(version, value is Load { Count: > 1 } or Travel { Rounding: Rounding.Dimacs } ? 2 : 1);
            version =
                Math.Max(version, value is AgeFrom.ProductionEnd or Travel { Rounding: Rounding.Thousandths } ? 3 : key.Version);
            members[key.Name] = Node(value);
        }

        return members;
    }

    private JsonNode Node(object? value) => value switch
    {
        double number => number,
        int count => count,
        bool flag => flag,
        string text => text,
        Enum choice => Choices.WordFor(choice),
        TimeOnly time => time.ToString(time.Second > 0 ? "HH:mm:ss" : "HH:mm", CultureInfo.InvariantCulture),
        TimeWindow window => new JsonArray(window.From, window.Until),
        IReadOnlyList<TimeWindow> windows => new JsonArray([.. windows.Select(window => Node(window))]),
        BreakRule rule => new JsonObject
        {
            ["duration"] = rule.Duration,
            ["window"] = rule.Window is { } window ? Node(window) : null,
            ["after"] = rule.After,
        }.Optional("window", "after"),
        IReadOnlyList<Plant> plants => new JsonArray([.. plants.Select(plant =>
            new JsonObject { ["id"] = plant.Id, ["x"] = plant.Position?.X, ["y"] = plant.Position?.Y }.Optional("x", "y"))]),
        VehicleId vehicle =>
            new JsonObject { ["vehicleType"] = vehicle.Type, ["vehicle"] = vehicle.Number }.Optional("vehicleType"),
        Point point => new JsonObject { ["x"] = point.X, ["y"] = point.Y },
        Load and [var only] => only,
        Load load => new JsonArray([.. load.Select(amount => Node(amount))]),
        IEnumerable<KeyValuePair<string, string>> details =>
            new JsonObject(details.Select(detail => KeyValuePair.Create(detail.Key, (JsonNode?)detail.Value))),
        IReadOnlyList<Fleet> and [{ Name: null } only] => Members(KeyTable.Vehicle, only),
        IReadOnlyList<Fleet> types => new JsonArray([.. types.Select(type => Members(KeyTable.Vehicle, type))]),
        IReadOnlyList<Customer> orders => new JsonArray([.. orders.Select(order => Members(orderKeys, order))]),
        IReadOnlyList<Item> items =>
            new JsonArray([.. items.Select(item => new JsonObject { ["product"] = item.Product, ["quantity"] = item.Quantity })]),
        IReadOnlyList<string> names => new JsonArray([.. names]),
        IReadOnlyList<Product> products => new JsonArray([.. products.Select(each => Members(ProductionKeys.Product, each))]),
        IReadOnlyList<LineType> lines => new JsonArray([.. lines.Select(each => Members(ProductionKeys.Line, each))]),
        IReadOnlyList<Changeover> changes => new JsonArray([.. changes.Select(each => Members(ProductionKeys.Changeover, each))]),
        Travel { IsMatrix: true } table => new JsonArray([.. Enumerable.Range(0, table.Size).Select(from => Row(table, from))]),
        Travel { Speed: { } speed } => new JsonObject { ["greatCircleSpeed"] = speed },
        Travel rule => new JsonObject { ["rounding"] = Node(rule.Rounding) },
        _ => throw new ArgumentOutOfRangeException(nameof(value)),
    };
}
