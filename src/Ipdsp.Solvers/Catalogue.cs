namespace Ipdsp.Solvers;

/// <summary>Every method, in the order in which help and tables list them.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<IMethod> Methods { get; } =
    [
        // The paper's.
        ThreeIndex.PaperMethod.Milp,
        ThreeIndex.PaperMethod.Lbbd,
        new Genetic.GeneticMethod(),

        // Ours.
        new LbbdStrong.LbbdStrongMethod(),
        new Search.SearchMethod(),
        new Exact.ExactMethod(),
        new Auto.AutoMethod(),

        // The baselines.
        new RoutingLibrary.RoutingLibraryMethod(),
        new Sequential.ProduceFirstMethod(),
        new Sequential.RouteFirstMethod(),
    ];

    public static IMethod Require(string name) =>
        Methods.FirstOrDefault(method => method.Name == name) ?? throw new InputException(
            $"There is no method \"{name}\". {Spelling.Suggest(name, Methods.Select(method => method.Name))}");
}
