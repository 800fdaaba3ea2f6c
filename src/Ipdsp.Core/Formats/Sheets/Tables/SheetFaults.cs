namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What is wrong with a planner's files. Reading goes on past a fault, so that one message can name them all.</summary>
internal sealed class SheetFaults(InputFile file)
{
    // More would say little more, and push the other faults out of sight.
    private const int MostOfAKind = 3;
    private const int MostOptionsOfAKind = 12;

    private readonly List<(InputException Fault, object Kind)> faults = [];

    public bool Any => faults.Count > 0;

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
        var listed = kinds.SelectMany(kind => kind.Take(MostOfAKind).Select(fault => fault.Message)
            .Concat(kind.Count() > MostOfAKind ? [$"There are {kind.Count() - MostOfAKind} more like it."] : [])).ToList();
        var own = listed.Select(text => text.StartsWith($"{file.Name}, ", StringComparison.Ordinal)
            || text.StartsWith($"{file.Name}: ", StringComparison.Ordinal) ? text[(file.Name.Length + 2)..] : text);
        var noun = faults.TrueForAll(entry => entry.Fault.Questions.Count > 0) ? "questions" : "faults";
        var heading = $"{file.Name}: There are {kinds.Sum(kind => kind.Count())} {noun}.";
        return new(listed is [var only] ? only : string.Join('\n', own.Prepend(heading)).ReplaceLineEndings("\n  "))
        {
            // A fault on row after row is one of the file, which no list of options should hide.
            Questions = [.. kinds.Where(kind => kind.SelectMany(Setting.SuggestedBy).Distinct().Count() <= MostOptionsOfAKind
                || kind.Count() == 1).SelectMany(kind => kind.SelectMany(fault => fault.Questions))],
        };
    }
}
