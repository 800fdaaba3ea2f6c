using Ipdsp.Solvers.Printed;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Milp;

/// <summary>Model (1) to (14) of Dantas et al. (2024), with the production sequence as variables.</summary>
internal sealed class MilpMethod() : PaperMethod(sequencesProduction: true)
{
    public override string Name => "milp";

    public override string Summary => "The paper's integrated model of production sequence and routes, on CP-SAT.";

    // The model is exact but for rounding, so only a route that misses by less than a unit per stop needs a cut.
    protected override void AddTimes(ArcModel routes, List<Vehicle> fleet) => new ProductionModel(routes).Add(fleet);
}
