namespace Ipdsp.Cli.Solving;

internal static class TerminalTable
{
    /// <summary>One table, without the blank lines that would part it from the next.</summary>
    public static string Of(TextTable table)
    {
        using var text = new StringWriter();
        PlainTables.Write([], [table], text);
        return text.ToString().TrimEnd();
    }
}
