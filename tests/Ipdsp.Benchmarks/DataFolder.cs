using System.Globalization;
using System.Text.RegularExpressions;

namespace Ipdsp.Benchmarks;

/// <summary>The public instances and their listed costs, narrowed to the names that match <paramref name="only"/>.</summary>
internal sealed class DataFolder(string root, string only)
{
    /// <summary>The paper's 90: the authors' own files where they published them, and otherwise the recipe as drawn.</summary>
    public List<Subject> Paper() => Select(Rows("optima.csv").Select(row =>
        Subject.Drawn((int)Number(row["customers"]), Number(row["nsl"]), (int)Number(row["seed"]), asDrawn: true) with
        {
            File = row["authors_file"] is { Length: > 0 } file ? Path.Combine(root, "dantas", "instances", file) : null,
            Listed = row["cost"].Length > 0 ? Number(row["cost"]) : null,
        }));

    public List<Subject> Scale() => Select(Rows(Path.Combine("scale", "reference.csv")).Select(row =>
        new Subject(row["instance"], (int)Number(row["customers"]))
        {
            File = Path.Combine(root, "scale", row["instance"] + ".json"),
            Listed = Number(row["cost"]),
        }));

    public List<Subject> Cvrp(string set, string pattern = "*") =>
        Select(Directory.GetFiles(Path.Combine(root, "cvrplib", set), pattern + ".vrp")
            .Select(file => new Subject(Path.GetFileNameWithoutExtension(file), InstanceFile.Read(file).Customers.Count)
            {
                File = file,
                Listed = CostOfSolution(Path.ChangeExtension(file, ".sol")),
            })
            .OrderBy(subject => subject.Customers).ThenBy(subject => subject.Name));

    public List<Subject> Select(IEnumerable<Subject> subjects) =>
        [.. subjects.Where(subject => Regex.IsMatch(subject.Name, only))];

    public static double CostOfSolution(string path) =>
        Number(File.ReadLines(path).Single(line => line.StartsWith("Cost", StringComparison.Ordinal))[4..]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private IEnumerable<Dictionary<string, string>> Rows(string file)
    {
        var lines = File.ReadAllLines(Path.Combine(root, file)).Select(line => line.Split(',')).ToList();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }
}
