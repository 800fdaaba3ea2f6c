using Ipdsp.Solvers.Printed;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Lbbd;

/// <summary>
/// Algorithm 1 of Dantas et al. (2024): the integrated model without its production sequence, the check of Theorem 1,
/// and cut (27) on each spoiled route.
/// </summary>
internal sealed class LbbdMethod() : PaperMethod(sequencesProduction: false)
{
    public override string Name => "lbbd";

    public override string Summary => "The paper's logic-based Benders decomposition: a routing master, cut route by route.";

    // Without rows (2) to (5), each order may be finished just as its vehicle leaves. What is left of (10), (12) and
    // (13) is that its own processing and its travel fit the shelf life.
    protected override void AddTimes(ArcModel routes, List<Vehicle> fleet) => routes.AddTravel();
}
