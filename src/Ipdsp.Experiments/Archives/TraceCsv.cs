namespace Ipdsp.Experiments;

/// <summary>A run's trace as a table. Its figures have every digit, so that the same tables follow from it again.</summary>
public static class TraceCsv
{
    private static readonly string[] Columns = ["seconds", "cost", "lower_bound", "vehicles"];

    public static string Write(IEnumerable<TraceEntry> trace) => string.Concat(trace
        .Select(entry => Invariant($"{entry.Seconds},{entry.Cost},{entry.Bound},{entry.Vehicles}\n"))
        .Prepend($"{string.Join(',', Columns)}\n"));

    /// <exception cref="InputException">It is no such table.</exception>
    public static List<TraceEntry> Read(byte[] content, string fileName)
    {
        using var text = new StreamReader(new MemoryStream(content));
        using var table = new CsvTable(text, fileName, Columns, "It is not a run's trace.");
        var trace = new List<TraceEntry>();
        while (table.ReadLine())
        {
            var seconds = table.Number("seconds") ?? throw table.Fault("there are no seconds.");
            trace.Add(new(seconds, table.Number("cost"), table.Number("lower_bound"), table.Whole("vehicles")));
        }

        return trace;
    }
}
