using System.Text.RegularExpressions;

namespace Ipdsp.Experiments;

/// <summary>Reads best known costs: from a table of them, or from the solution beside an instance.</summary>
internal static partial class ListedCosts
{
    private static readonly string[] Needed = ["instance", "cost"];

    /// <returns>By the instance's name. A row with an empty cost lists none.</returns>
    /// <exception cref="InputException">The file is not such a table.</exception>
    public static Dictionary<string, ListedCost?> FromTable(byte[] content, string fileName)
    {
        using var text = InputFile.FromBytes(content, fileName).OpenText();
        using var table = new CsvTable(text, fileName, Needed, "It needs \"instance\" and \"cost\", and may have \"proven\".");
        var costs = new Dictionary<string, ListedCost?>();
        while (table.ReadLine())
        {
            var name = table.Text("instance") is [_, ..] typed ? typed : throw table.Fault("there is no instance.");
            if (!costs.TryAdd(name, Row(table)))
            {
                throw table.Fault($"{Quote.Of(name)} is on an earlier line too.");
            }
        }

        return costs;
    }

    /// <summary>The checker's cost of a solution. One that was made under other rules or another rounding gives none.</summary>
    public static ListedCost? FromSolution(
        byte[] content, string fileName, Instance instance, InstanceFormat format, Action<string>? warn)
    {
        try
        {
            var verdict = PlanInput.Read(InputFile.FromBytes(content, fileName), instance, format).Check();
            return verdict.IsValid ? new(verdict.Cost)
                : throw new InputException($"{fileName}: {verdict.Undecided ?? verdict.Faults[0]}");
        }
        catch (InputException fault)
        {
            warn?.Invoke($"{fault.Message} So it gives {Quote.Of(instance.Name)} no best known cost.");
            return null;
        }
    }

    private static ListedCost? Row(CsvTable table)
    {
        if (table.Overflows)
        {
            throw table.Fault("there are more cells than columns.");
        }

        if (table.Text("cost") is var typed && OneGroup().IsMatch(typed) && !typed.Contains(table.UsualDecimalMark))
        {
            throw table.Fault($"{Quote.Of(typed)} may have thousands or decimals. Leave out the mark of thousands, or add a 0.");
        }

        var isProven = table.Text("proven").ToLowerInvariant() switch
        {
            "true" or "yes" or "1" or "optimal" or "wahr" or "vrai" or "verdadero" or "verdadeiro" => true,
            "false" or "no" or "0" or "" or "falsch" or "faux" or "falso" => false,
            var other => throw table.Fault($"proven must be true or false, but is {Quote.Of(other)}."),
        };
        return table.Number("cost") switch
        {
            null => null,
            >= 0 and <= 1e18 and var cost => new(cost, Slack(table.Text("cost").Replace(',', '.')), isProven),
            var cost => throw table.Fault($"cost must be from 0 to 1e18, but is {Figure.Of(cost.Value)}."),
        };
    }

    private static double Slack(string printed)
    {
        var parts = printed.Split('e', 'E');
        var decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        var exponent = parts is [_, var power] ? double.Parse(power, CultureInfo.InvariantCulture) : 0;
        return 0.5 * Math.Pow(10, exponent - decimals);
    }

    [GeneratedRegex(@"^[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex OneGroup();
}
