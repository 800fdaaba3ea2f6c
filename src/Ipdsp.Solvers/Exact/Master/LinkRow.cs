namespace Ipdsp.Solvers.Exact;

/// <summary>A weighted sum over a few links: a branching decision, or a cut against one spoiled path.</summary>
internal sealed class LinkRow((Link Link, double Weight)[] terms, double lower, double upper, bool isCut = false)
    : ArcRow(lower, upper, isCut)
{
    public override void Charge(double dual, ArcMatrix<double> arcs) =>
        Array.ForEach(terms, term => term.Link.AddTo(arcs, -dual * term.Weight));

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
