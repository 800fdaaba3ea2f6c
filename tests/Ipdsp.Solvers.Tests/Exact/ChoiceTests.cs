using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public sealed class ChoiceTests
{
    // An edge to the plant carries up to 2 in a plan, and a split must not depend on that.
    [Theory]
    [InlineData(1.4, 1, 2)]
    [InlineData(2.4, 2, 3)]
    public void The_children_of_a_branch_on_a_link_leave_out_no_whole_flow(double flow, double most, double least)
    {
        var node = new Node { Source = new ColumnPool([]), Rows = [], Columns = [], Bound = 0, VisitDuals = [] };

        var children = new LinkChoice(new(0, 1, IsEdge: true)).Split(node, flow);

        Assert.Equal((most, least), (children[0].Rows.Single().Upper, children[1].Rows.Single().Lower));
    }
}
