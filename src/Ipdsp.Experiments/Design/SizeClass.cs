namespace Ipdsp.Experiments;

/// <summary>Instance sizes that the status table counts together, by the least and most customers present.</summary>
public readonly record struct SizeClass(int Least, int Most)
{
    // The paper counts up to 15 customers in Table 5, and 30 in Table 7.
    private static readonly int[] Ceilings = [15, 30, 50, 100, 200, 500, 1000];

    /// <summary>The class of each size of these instances.</summary>
    public static IReadOnlyDictionary<int, SizeClass> Of(IEnumerable<InstanceInfo> instances, bool eachByItself) => instances
        .Select(instance => instance.Customers).Distinct()
        .GroupBy(size => eachByItself ? size : Ceilings.Count(ceiling => size > ceiling))
        .SelectMany(group => group.Select(size => KeyValuePair.Create(size, new SizeClass(group.Min(), group.Max()))))
        .ToDictionary();

    /// <summary>Spelt with "to", since a spreadsheet takes 5-15 for a date.</summary>
    public override string ToString() =>
        Least == Most ? Least.ToString(CultureInfo.InvariantCulture) : Invariant($"{Least} to {Most}");
}
