using System.Text.Json.Nodes;

namespace Ipdsp.Experiments;

/// <summary>The manifest that gives an archived experiment's runs again, from the instances beside it.</summary>
public static class ArchiveManifest
{
    public const string FileName = "manifest.json";

    public static byte[] Of(ExperimentPlan plan) => StoredJson.WriteIndented(new
    {
        Format = "ipdsp-manifest/1",
        Description = $"The experiment \"{plan.Name}\", on its frozen instances.",
        Instances = new[] { new { Archive = ArchiveIndex.FileName } },
        Methods = plan.Methods.GroupBy(method => method.Family ?? method.Label).Select(Entry),
        plan.Methods[0].PerCustomers,
        plan.Seed,
        plan.GroupBy,
        plan.Targets,
    });

    private static object Entry(IEnumerable<MethodEntry> grid)
    {
        var method = grid.First();
        var settled = method.Parameters.Where(parameter => method.Levels[parameter.Key] is null).ToList();
        return new
        {
            method.Name,
            Label = method.Family ?? method.Label,
            method.Repetitions,
            method.TimeLimits,
            Iterations = method.Levels["iterations"] is null ? method.Iterations : null,
            Only = method.OnDays switch { true => "days", false => "paper", _ => null },
            Parameters = settled.Count == 0 ? null : settled.ToDictionary(each => each.Key, each => Typed(each.Value)),
            Grid = method.Family is null ? null : method.Levels.ToDictionary(
                factor => factor.Key, factor => grid.Select(each => each.Levels[factor.Key]!).Distinct().Select(Typed)),
        };
    }

    // Only a number's own spelling is a number: an outside solver may have a word such as "1.0".
    private static JsonValue Typed(string text) => text is "true" or "false" ? JsonValue.Create(text == "true")
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            && number.ToString(CultureInfo.InvariantCulture) == text ? JsonValue.Create(number)
        : JsonValue.Create(text);
}
