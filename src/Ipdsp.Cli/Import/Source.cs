namespace Ipdsp.Cli.Import;

/// <summary>A public collection of instances.</summary>
/// <param name="Repository">Its owner and name on GitHub.</param>
internal sealed record Source(string Repository)
{
    public static readonly Source PyVrpInstances = new("PyVRP/Instances");
    public static readonly Source PyVrpVrplib = new("PyVRP/VRPLIB");
    public static readonly Source Cvrplib = new("vidalt/CVRPLIB");
    public static readonly Source Ortec = new("ortec/euro-neurips-vrp-2022-quickstart");
    public static readonly Source Ptsp = new("hmarko89/PTSP-supplementary");

    public static IReadOnlyList<Source> All { get; } = [PyVrpInstances, PyVrpVrplib, Cvrplib, Ortec, Ptsp];

    public string Address => $"https://github.com/{Repository}";
}
