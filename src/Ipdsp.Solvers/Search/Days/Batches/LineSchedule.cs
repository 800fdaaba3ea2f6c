using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The batches on each line, by their times. They keep to their lines' shifts and changeovers, and know of no order.
/// </summary>
internal sealed class LineSchedule(DayModel model)
{
    private readonly BatchProblem problem = model.Problem.Batches;
    private readonly Line[] lines =
        [.. model.Problem.Batches.Lines.Select((type, index) => new Line(index, type, model.Allowance))];
    private readonly List<Line> edited = [];

    public enum Slide
    {
        /// <summary>A batch takes its time, and pushes the others aside both ways.</summary>
        None,

        /// <summary>It comes sooner where it would push later ones.</summary>
        Sooner,

        Later,
    }

    /// <summary>The products whose batches this step has changed.</summary>
    public OrderSet Changed { get; } = new(model.Problem.Batches.Products.Length);

    /// <summary>For each batch that this step has pushed: when it was ready, and when it is.</summary>
    public List<(double Was, double Is)> Pushed { get; } = [];

    /// <summary>When the last batch of any line ends.</summary>
    public double End => lines.Max(line => line.Now is [.., var last] ? last.End : 0);

    /// <summary>As of the last commit.</summary>
    public (int Batches, double Cost) Committed { get; private set; }

    /// <summary>What this step has added to that.</summary>
    public (int Batches, double Cost) Change
    {
        get
        {
            var (batches, cost) = (0, 0.0);
            foreach (var line in edited)
            {
                (batches, cost) = (batches + line.Now.Count - line.Saved.Count, cost + CostOf(line) - line.Cost);
            }

            return (batches, cost);
        }
    }

    public ReadOnlySpan<WorkingBatch> this[int line] => CollectionsMarshal.AsSpan(lines[line].Now);

    public double ReadyOf(in WorkingBatch batch) => batch.End + problem.Products[batch.Product].Cooling;

    /// <summary>A batch that ends at some time. Where more units take no longer, it has all the room of the line.</summary>
    public WorkingBatch NewBatch(int product, int line, long room, double end)
    {
        var (made, largest) = (problem.Products[product], problem.LargestBatch(product, line));
        var units = made.UnitTime == 0 ? largest : (int)Math.Clamp(room, 1, largest);
        return new(product, units, end - made.Duration(units), made.Duration(units));
    }

    /// <summary>How many batches of a line have their middle by some time.</summary>
    public int CountBy(int line, double time)
    {
        var batches = this[line];
        var (least, most) = (0, batches.Length);
        while (least < most)
        {
            var half = (least + most) / 2;
            (least, most) = batches[half].Middle <= time ? (half + 1, most) : (least, half);
        }

        return least;
    }

    /// <summary>Where a batch stands on its line. That changes as others come and go, unlike its time.</summary>
    public int PositionOf(in Allocation.Source source) => CountBy(source.Line, source.Middle) - 1;

    /// <summary>The lines must be mended after it, if no batch is put in.</summary>
    public WorkingBatch Take(int line, int index)
    {
        var (batches, taken) = (Edit(line), this[line][index]);
        batches.RemoveAt(index);
        Changed.Add(taken.Product);
        PushLater(batches, index);
        return taken;
    }

    /// <summary>Puts a batch in as near to its time as the shift allows. False if the line has no time for it.</summary>
    public bool Put(int line, WorkingBatch batch, Slide slide)
    {
        var (batches, at) = (Edit(line), CountBy(line, batch.Middle));
        var start =
            slide == Slide.Sooner && at < batches.Count ? Math.Min(batch.Start, batches[at].Start - Gap(batch, batches[at]))
            : slide == Slide.Later && at > 0 ? Math.Max(batch.Start, batches[at - 1].Start + Gap(batches[at - 1], batch))
            : batch.Start;
        batches.Insert(at, batch);
        var from = problem.Opening(line, batches[0].Product);
        var (least, most) = (from, lines[line].Until - batches[^1].Length);
        for (var index = 0; index + 1 < batches.Count; index++)
        {
            var gap = Gap(batches[index], batches[index + 1]);
            (least, most) = index < at ? (least + gap, most) : (least, most - gap);
        }

        batches[at] = batch with { Start = Math.Max(least, Math.Min(start, most)) };
        Changed.Add(batch.Product);
        for (var index = at - 1; index >= 0 && batches[index + 1].Start - Gap(batches[index], batches[index + 1]) is var latest
            && latest < batches[index].Start; index--)
        {
            Move(batches, index, Math.Max(from, latest));
        }

        PushLater(batches, at + 1);
        return Holds();
    }

    /// <summary>A batch at the soonest time, from its own on, at which it pushes no other of a line.</summary>
    public WorkingBatch InFirstGap(int line, WorkingBatch batch)
    {
        var start = Math.Max(batch.Start, problem.Opening(line, batch.Product));
        foreach (ref readonly var other in this[line])
        {
            if (start + Gap(batch, other) <= other.Start)
            {
                break;
            }

            start = Math.Max(start, other.Start + Gap(other, batch));
        }

        return batch with { Start = start };
    }

    /// <summary>Two lines exchange their batches after some time. False if either cannot make the other's.</summary>
    public bool SwapTails(int one, int other, double time)
    {
        var (cut, otherCut) = (CountBy(one, time), CountBy(other, time));
        var (mine, theirs) = (this[one][cut..].ToArray(), this[other][otherCut..].ToArray());
        bool Follow(int line, int kept, WorkingBatch[] tail)
        {
            var batches = Edit(line);
            batches.RemoveRange(kept, batches.Count - kept);
            batches.AddRange(tail);
            PushLater(batches, kept);
            return Array.TrueForAll(tail, batch => batch.Room <= problem.LargestBatch(batch.Product, line));
        }

        Array.ForEach([.. mine, .. theirs], batch => Changed.Add(batch.Product));
        return Follow(one, cut, theirs) && Follow(other, otherCut, mine) && Holds();
    }

    /// <summary>Whether the lines that this step has changed keep to their shifts.</summary>
    public bool Holds() =>
        edited.TrueForAll(
            line => line.Now.Count == 0 || (line.Now[0].Start >= problem.Opening(line.Index, line.Now[0].Product)
            && line.Now[^1].End <= line.Until + line.Allowance));

    public void Clear()
    {
        for (var line = 0; line < lines.Length; line++)
        {
            Edit(line).ForEach(batch => Changed.Add(batch.Product));
            lines[line].Now.Clear();
        }
    }

    public void Commit()
    {
        if (edited.Count > 0)
        {
            edited.ForEach(line => line.Cost = CostOf(line));
            Committed = (lines.Sum(line => line.Now.Count), lines.Sum(line => line.Cost));
            EndStep();
        }
    }

    public void Undo()
    {
        foreach (var line in edited)
        {
            (line.Now, line.Saved) = (line.Saved, line.Now);
        }

        EndStep();
    }

    private void EndStep()
    {
        edited.Clear();
        Pushed.Clear();
        Changed.Clear();
    }

    private List<WorkingBatch> Edit(int index)
    {
        if (lines[index] is var line && !edited.Contains(line))
        {
            edited.Add(line);
            line.Saved.Clear();
            line.Saved.AddRange(line.Now);
        }

        return line.Now;
    }

    // From the start of one to that of the next.
    private double Gap(in WorkingBatch earlier, in WorkingBatch later) =>
        earlier.Length + problem.Changeover(earlier.Product, later.Product).Time;

    private void PushLater(List<WorkingBatch> batches, int first)
    {
        for (var index = Math.Max(1, first); index < batches.Count
            && batches[index - 1].Start + Gap(batches[index - 1], batches[index]) is var soonest
                && soonest > batches[index].Start; index++)
        {
            Move(batches, index, soonest);
        }
    }

    private void Move(List<WorkingBatch> batches, int index, double start)
    {
        var was = ReadyOf(batches[index]);
        batches[index] = batches[index] with { Start = start };
        Changed.Add(batches[index].Product);
        Pushed.Add((was, ReadyOf(batches[index])));
    }

    private double CostOf(Line line)
    {
        var cost = line.Now.Count * line.BatchCost;
        for (var index = 1; index < line.Now.Count; index++)
        {
            cost += problem.Changeover(line.Now[index - 1].Product, line.Now[index].Product).Cost;
        }

        for (var index = 0; problem.HasPrecedent && index < line.Now.Count; index++)
        {
            cost += problem.PriceByPrecedent(line.Index, line.Now[index].Product, line.Now[index].End, isFirst: index == 0);
        }

        return cost;
    }

    private sealed class Line(int index, LineType type, double allowance)
    {
        public readonly int Index = index;
        public readonly double Until = type.Shift?.Until ?? double.PositiveInfinity;
        public readonly double BatchCost = type.BatchCost;
        public readonly double Allowance = allowance;
        public List<WorkingBatch> Now = [];
        public List<WorkingBatch> Saved = [];
        public double Cost;
    }
}
