namespace Ipdsp.Core.Formats;

/// <summary>Reads the products, the kinds of line and the changeovers of an instance, and the items of its orders.</summary>
internal sealed class ProductionJsonReader
{
    private readonly JsonField capacity;
    private readonly UnknownKeys unknown;
    private readonly List<LineType> lines;
    private readonly OrderedDictionary<string, Product> products = [];
    private readonly List<Changeover> changeovers;

    /// <param name="root">The instance.</param>
    /// <param name="capacity">That whose measures every load must have.</param>
    /// <param name="unknown">Settles the keys that are not read.</param>
    public ProductionJsonReader(JsonField root, JsonField capacity, UnknownKeys unknown)
    {
        (this.capacity, this.unknown) = (capacity, unknown);
        var lineFields = root["lines"].Kind == JsonValueKind.Array ? root["lines"].Items() : [];
        lines = root["lines"].Kind == JsonValueKind.Array
            ? Entries(lineFields, ProductionKeys.Line, new(), Subject.Line)
            : [new()];
        RequireNames(lineFields, isOptional: lines.Count == 1);
        ReadProducts(root["products"].Items());
        changeovers = Entries(root["changeovers"].Items(), ProductionKeys.Changeover, new("", ""), Subject.None);
        RequireFamilies(root["changeovers"].Items());
        unknown.Judge(
            [.. root["customers"].Items().SelectMany(order => order["items"].Items())], Subject.Product, "product", "quantity");
    }

    public bool HasProducts => products.Count > 0;

    /// <exception cref="InputException">Its parts do not go together.</exception>
    public Production Read() => new(lines, products.Values, changeovers);

    /// <summary>The order with its items, and with their load unless it states a demand.</summary>
    public Customer WithItems(Customer order, JsonField entry)
    {
        var items = Item.Totals(entry["items"].Items().Select(ItemOf).OfType<Item>());
        if (HasProducts && order.ProcessingTime > 0)
        {
            entry["processingTime"].Fault(InstanceValidation.ProcessingBesideProducts);
        }

        var measures = Math.Max(1, capacity.Count);
        if (entry["items"].IsMissing)
        {
            entry["demand"].Required();
        }
        else if (entry["demand"].IsMissing && measures > 1
            && Array.Find(items, item => products[item.Product].Load is null) is { } vague)
        {
            entry.Fault($"Loads have {measures} measures, so give this order a demand, or {Quote.Of(vague.Product)} a load.");
        }

        var loads = items.Select(item => Load.Of([.. (products[item.Product].Load ?? 1).Select(unit => unit * item.Quantity)]));
        return order with
        {
            Items = items,
            Demand = entry["demand"].IsMissing
                ? loads.Aggregate(Load.Of(new double[measures]), (sum, load) => sum + load)
                : order.Demand,
        };
    }

    /// <summary>Requires of each entry a name of its own, under some key.</summary>
    public static void RequireNames(IReadOnlyList<JsonField> entries, bool isOptional, string key = "name")
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var field in entries.Select(entry => isOptional ? entry[key] : entry[key].Required()))
        {
            if (field.Scalar() is { } name && (string.IsNullOrWhiteSpace(name) || !seen.Add(name)))
            {
                field.Fault($"The {key} {Quote.Of(name)} is blank, or another entry has it too.");
            }
        }
    }

    private List<TOwner> Entries<TOwner>(
        IReadOnlyList<JsonField> fields, IReadOnlyList<Key<TOwner>> keys, TOwner blank, Subject subject)
    {
        unknown.Judge(fields, subject, [.. keys.Select(key => key.Name)]);
        return [.. fields.Select(field => keys.Fill(blank, key => key.Value(field.RequiredObject(), capacity)))];
    }

    private void ReadProducts(IReadOnlyList<JsonField> fields)
    {
        Entries(fields, ProductionKeys.Product, new(""), Subject.Product)
            .ForEach(product => products.TryAdd(product.Name, product));
        RequireNames(fields, isOptional: false);
        List<string> known = [.. lines.Select(line => line.Name).OfType<string>()];
        foreach (var list in fields.Select(field => field["lines"]).Where(list => !list.IsMissing))
        {
            foreach (var name in list.ItemsOrSelf())
            {
                name.IsAmong(known, "line");
            }

            if (list is { Kind: JsonValueKind.Array, Count: 0 })
            {
                list.Fault("The list is empty, so no line could make this. Leave the key out to allow all.");
            }
        }
    }

    private void RequireFamilies(IReadOnlyList<JsonField> fields)
    {
        var (families, seen) =
            (products.Values.Select(each => each.Family ?? each.Name).ToHashSet(), new HashSet<(string, string)>());
        foreach (var (field, change) in fields.Zip(changeovers))
        {
            if (field["from"].IsAmong(families, "family") & field["to"].IsAmong(families, "family")
                && !seen.Add((change.From, change.To)))
            {
                field.Fault("This changeover is given twice. Keep one.");
            }
        }
    }

    private Item? ItemOf(JsonField field)
    {
        var quantity = field.RequiredObject()["quantity"].Required().Whole(0, Limits.Quantity);
        return field["product"].IsAmong(products.Keys, "product") ? new(field["product"].Scalar()!, quantity ?? 0) : null;
    }
}
