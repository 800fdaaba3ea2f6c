namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What is wrong with a planner's files. Reading goes on past a fault, so that one message can name them all.</summary>
internal sealed class SheetFaults(InputFile file)
{
    private const int MostOfAKind = 3;
    private const int MostCuresOfAKind = 12;

    private readonly List<(InputException Fault, object Kind)> faults = [];

    public bool Any => faults.Count > 0;

    /// <param name="fault">With its place.</param>
    /// <param name="kind">Equal for faults that are alike, of which only the first few are listed.</param>
    public void Add(InputException fault, object? kind = null) => faults.Add((fault, kind ?? fault));

    /// <summary>The result, or the default if reading ends in a fault.</summary>
    public T? Try<T>(Func<T> read, object? kind = null)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            Add(fault, kind);
            return default;
        }
    }

    /// <summary>All faults so far as one.</summary>
    public InputException All()
    {
        var kinds = faults.DistinctBy(entry => entry.Fault.Message).GroupBy(entry => entry.Kind, entry => entry.Fault).ToList();
        var lines = kinds.SelectMany(kind => kind.Take(MostOfAKind).Select((fault, index) => fault.Message
            + (index == MostOfAKind - 1 && kind.Count() > MostOfAKind ? $" There are {kind.Count() - MostOfAKind} more like it."
                : "")))
            .ToList();
        var cures = kinds.Select(kind => kind.SelectMany(fault => fault.Cures).Distinct().ToList())
            .Where(ofKind => ofKind.Count <= MostCuresOfAKind).SelectMany(ofKind => ofKind).Distinct();
        var own = lines.Select(line => line.StartsWith($"{file.Name}, ", StringComparison.Ordinal)
            || line.StartsWith($"{file.Name}: ", StringComparison.Ordinal) ? line[(file.Name.Length + 2)..] : line);
        var count = kinds.Sum(kind => kind.Count());
        return new(lines is [var only] ? only : $"{file.Name}: There are {count} faults.\n  {string.Join("\n  ", own)}")
        {
            Cures = [.. cures.DistinctBy(cure => (cure.Key, cure.Setting.Repeats ? cure.Shown : null))],
        };
    }
}
