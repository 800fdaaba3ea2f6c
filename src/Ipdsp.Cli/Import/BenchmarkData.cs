namespace Ipdsp.Cli.Import;

/// <summary>The public instances on which the figures in docs/benchmarks.md are measured.</summary>
internal static class BenchmarkData
{
    /// <summary>Beside the manifests.</summary>
    public const string Folder = "data";

    private static readonly RoutingSet[] Routing =
    [
        new(
            "cvrplib/x",
            Source.PyVrpInstances,
            "X-n101-k25 X-n157-k13 X-n214-k11 X-n303-k21 X-n420-k130 X-n561-k42 X-n749-k98 X-n1001-k43"),
        new(
            "cvrplib/classic",
            Source.Cvrplib,
            "A-n32-k5 A-n37-k6 A-n45-k7 A-n54-k7 A-n60-k9 A-n80-k10 B-n31-k5 B-n41-k6 B-n52-k7 "
            + "E-n13-k4 E-n22-k4 E-n51-k5 F-n45-k4 P-n16-k8 P-n50-k10"),
        new("cvrplib/other", Source.Cvrplib, "Loggi-n401-k23 ORTEC-n242-k12"),
        new("rich/windows", Source.PyVrpInstances, "C1_10_4 R1_10_1 RC2_10_1", Rounding.Dimacs),
        new("rich/windows", Source.PyVrpVrplib, "C104 R104 R112 R208 RC108 RC204", null, ".txt", InstanceFormat.Solomon),
        new(
            "rich/windows",
            Source.Ortec,
            "ORTEC-VRPTW-ASYM-05362619-d1-n212-k20 ORTEC-VRPTW-ASYM-067d6ec2-d1-n364-k22",
            Extension: ".txt"),
        new(
            "rich/multi-trip",
            Source.PyVrpInstances,
            "C201R0.5 C205R0.75 C2_2_03R0.5 R202R0.25 R209R0.5 R2_2_05R0.25 RC201R0.75 RC206R0.25 RC2_2_01R0.75",
            Rounding.Dimacs),
        new(
            "rich/mixed-fleet",
            Source.PyVrpInstances,
            "X115-HVRP X153-FSMFD X204-FSMD X261-HD X384-FSMF X513-HVRP",
            Rounding.None),
        new("rich/prizes", Source.PyVrpInstances, "R1_10_2 RC2_10_3", Rounding.Dimacs, Mark: Rules.SkipCost),
        new("rich/depots", Source.PyVrpInstances, "PR11A PR11B PR13A PR17A PR21B", Rounding.Thousandths, Mark: Rules.Plants),
        new("rich/sites", Source.PyVrpInstances, "PR01 PR03 PR05 PR08 PR10 PR12A", Rounding.Thousandths, Mark: Rules.Skills),
    ];

    public static IReadOnlyList<DataFile> Files(SourceFolders folders) =>
    [
        .. Routing.SelectMany(set => set.Files(folders)),
        .. SolomonSet.Files(folders),
        .. AboardSet.Files(folders),
        .. PtspSet.Geismar.Files(folders),
        .. PtspSet.Plants.Files(folders),
    ];
}
