namespace Ipdsp.Solvers.Exact;

/// <summary>A sum over columns that is whole in every plan, and so can be branched on.</summary>
internal abstract record Choice(Move Move)
{
    /// <summary>The sum as a row of at least 1.</summary>
    public abstract Row AsRow();

    /// <summary>The children in which the sum is below the value, and above it.</summary>
    public abstract Node[] Split(Node node, double value);
}

/// <summary>A choice whose children hold its sum down, and up, by a row.</summary>
internal abstract record RowChoice(Move Move) : Choice(Move)
{
    public override Row AsRow() => Between(1, double.PositiveInfinity);

    public override Node[] Split(Node node, double value) => node.Split(Between, value);

    protected abstract Row Between(double least, double most);
}

internal sealed record LinkChoice(Link Link) : RowChoice(Move.LinkBranch)
{
    public override Node[] Split(Node node, double value) =>
        value < 1 ? [node.Child(node.Source.Without(Link)), node.Child(AsRow())] : base.Split(node, value);

    protected override Row Between(double least, double most) => new LinkRow([(Link, 1)], least, most);
}

/// <summary>How many arcs lie within a set, and so into how many paths it falls.</summary>
internal sealed record SetChoice(int[] Members, int Nodes) : RowChoice(Move.SetBranch)
{
    public bool Equals(SetChoice? other) => other is not null && Members.SequenceEqual(other.Members);

    public override int GetHashCode() => Members.Aggregate(0, HashCode.Combine);

    protected override Row Between(double least, double most) => new SetRow(Members, Nodes, least, most);
}

/// <summary>Whether the route that serves one customer is of some kind.</summary>
internal abstract record RouteChoice(int Customer, Move Move) : Choice(Move)
{
    public abstract bool Holds(Column route);

    public override Row AsRow() => new ChoiceRow(this);

    public override Node[] Split(Node node, double value) =>
        [node.Child(Keeping(node.Source, holds: false)), node.Child(Keeping(node.Source, holds: true))];

    /// <summary>The source without the customer's routes of the other kind.</summary>
    protected virtual IColumnSource Keeping(IColumnSource source, bool holds) =>
        ((ColumnPool)source).Where(route => !route.Stops.Contains(Customer) || Holds(route) == holds);

    private sealed class ChoiceRow(RouteChoice choice) : Row(1, double.PositiveInfinity)
    {
        public override double Coefficient(Column column) =>
            column.Graph is not null && choice.Holds(column) ? column.Stops.Count(choice.Customer) : 0;
    }
}

/// <summary>Whether two customers share a route (Ryan and Foster 1981). Only a pool can be split so.</summary>
internal sealed record PairChoice(int Customer, int Other) : RouteChoice(Customer, Move.PairBranch)
{
    public override bool Holds(Column route) => route.Stops.Contains(Other);
}

/// <summary>Whether a customer's route is in one of some graphs.</summary>
internal abstract record GraphChoice(int Customer, Move Move) : RouteChoice(Customer, Move)
{
    public override bool Holds(Column route) => Holds(route.Graph!);

    protected abstract bool Holds(Graph graph);

    protected override IColumnSource Keeping(IColumnSource source, bool holds) =>
        source is NgRoutes routes ? routes.Without(Customer, graph => Holds(graph) != holds) : base.Keeping(source, holds);
}
