namespace Ipdsp.Experiments;

/// <summary>Holds a table that has been made again to the first. A later build may have added columns.</summary>
public static class CsvComparison
{
    /// <summary>The first place at which they differ, as a sentence that names the file; null if there is none.</summary>
    /// <exception cref="InputException">The first has a column that the other lacks.</exception>
    public static string? Difference(byte[] first, byte[] again, string fileName)
    {
        using StreamReader firstText = new(new MemoryStream(first)), againText = new(new MemoryStream(again));
        using var stated = new CsvTable(firstText, fileName, [], "");
        string[] columns = [.. stated.Columns];
        using var found = new CsvTable(againText, $"{fileName}, as it follows from the runs,", columns, "");
        while (true)
        {
            var (hasLine, needsLine) = (stated.ReadLine(), found.ReadLine());
            if (!hasLine || !needsLine)
            {
                return hasLine == needsLine ? null : $"{fileName} has {(hasLine ? "more" : "fewer")} rows than the runs give.";
            }

            if (Array.Find(columns, column => stated.Cell(column) != found.Cell(column)) is { } other)
            {
                var (said, given) = (Quote.Of(stated.Cell(other)), Quote.Of(found.Cell(other)));
                return stated.Fault($"{other} is {said}, but the runs give {given}.").Message;
            }
        }
    }
}
