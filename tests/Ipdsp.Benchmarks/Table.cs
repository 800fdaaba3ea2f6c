namespace Ipdsp.Benchmarks;

/// <summary>Prints Markdown tables.</summary>
internal static class Table
{
    public static void Print(string[] headings, IEnumerable<string[]> rows)
    {
        foreach (var row in rows.Prepend([.. headings.Select(_ => "---")]).Prepend(headings))
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }

        Console.WriteLine();
    }
}
