namespace Ipdsp.Experiments;

/// <summary>The factors of an entry of a manifest, each with its levels. Every combination of them is run.</summary>
/// <typeparam name="T">What a level changes: the options of an instance, or a method.</typeparam>
internal sealed class Grid<T>
{
    private readonly List<(string Name, Level[] Levels)> factors = [];

    /// <param name="field">The entry's grid, which may be missing.</param>
    /// <param name="fixedIn">Where the entry states the same key once and for all.</param>
    /// <param name="read">Reads a level of a factor, or records a fault and gives null.</param>
    public Grid(
        JsonField field, IReadOnlyCollection<string> keys, Func<string, JsonField> fixedIn, Func<string, JsonField, Level?> read)
    {
        JsonPath = field.Path;
        foreach (var factor in field.AllowKeys(keys).Members().Where(member => keys.Contains(member.Key)))
        {
            if (fixedIn(factor.Key!) is { IsMissing: false } other)
            {
                factor.Fault($"This is also set at {other.Path}. Take one of the two out.");
            }

            var sound = factor.OneOrMore().Select(level => read(factor.Key!, level)).OfType<Level>();
            factors.Add((factor.Key!, [.. sound.DistinctBy(level => level.Meaning ?? level.Text)]));
        }
    }

    public string JsonPath { get; }

    public IEnumerable<string> Names => factors.Select(factor => factor.Name);

    /// <summary>A double, as the product can pass any integer before the limit on runs refuses it.</summary>
    public double Count => factors.Aggregate(1.0, (count, factor) => count * factor.Levels.Length);

    /// <summary>The start with each single level, which is quick however many combinations there are.</summary>
    public IEnumerable<T> EachLevel(T start) => factors.SelectMany(factor => factor.Levels).Select(level => level.Apply(start));

    /// <summary>The last factor changes fastest. Without factors there is one combination.</summary>
    public IEnumerable<Point> Combinations(T start) => factors.Aggregate<(string Name, Level[] Levels), IEnumerable<Point>>(
        [new(start, Levels.None)],
        (points, factor) => points.SelectMany(
            _ => factor.Levels,
            (point, level) => new Point(level.Apply(point.Value), point.Levels.With(factor.Name, level.Text))));

    /// <param name="Text">As tables show it.</param>
    /// <param name="Meaning">One spelling for all that mean the same, such as 2h and 120min, where the text is as typed.</param>
    public sealed record Level(string Text, Func<T, T> Apply, string? Meaning = null);

    public sealed record Point(T Value, Levels Levels)
    {
        /// <summary>What its name gets at the end, such as "-shelfLife=1h-vehicles=3".</summary>
        public string Suffix => string.Concat(Levels.Select(level => Levels.Suffix(level.Key, level.Value)));
    }
}
