namespace Ipdsp.Solvers.Exact;

/// <summary>A weighted sum over a few links: a branching decision, or a cut against one spoiled path.</summary>
internal sealed class LinkRow((Link Link, double Weight)[] terms, double lower, double upper, bool isCut) : ArcRow(lower, upper)
{
    public override bool IsCut => isCut;

    public override void Charge(double dual, double[] arcCosts, int nodes)
    {
        foreach (var (link, weight) in terms)
        {
            arcCosts[(link.From * nodes) + link.To] -= dual * weight;
            arcCosts[(link.To * nodes) + link.From] -= link.IsEdge ? dual * weight : 0;
        }
    }

    protected override double Weight(int from, int to)
    {
        var sum = 0.0;
        foreach (var (link, weight) in terms)
        {
            sum += link.Holds(from, to) ? weight : 0;
        }

        return sum;
    }
}
