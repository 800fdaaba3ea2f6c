using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Production in which each trip's orders are made as one block, which takes a turn on one line. It costs nothing.
/// </summary>
internal sealed class BlockProduction : IProduction
{
    private readonly DayModel model;
    private readonly ChangeLog log;
    private readonly Rng rng;
    private readonly Turn[] lines;

    // By plant. One without lines gets a stand-in, for the blocks of its trips, which take no time.
    private readonly Turn[][] linesAt;
    private readonly bool opensLate;
    private readonly Block[] blocks;
    private readonly BlockSequencer sequencer;

    // The blocks that this step has held back or released, as they were.
    private readonly List<(Block Block, BlockTime Time, Hold Hold)> held = [];

    // The turns after which the block last asked about could be made, in a random order.
    private readonly List<Option> options = [];
    private readonly List<Supply> supplies = [];
    private BlockTime asked;
    private int firstOption;

    public BlockProduction(DayModel model, ChangeLog log, TimeSegment[] at, Rng rng)
    {
        (this.model, this.log, this.rng, blocks, sequencer) = (model, log, rng, new Block[model.Problem.Nodes], new(model, at));
        lines = Array.ConvertAll(model.Problem.Batches.Lines, Turn (line) => line.Shift is var (from, until)
            ? new Line(from, new(Math.Min(TimeSegment.Unlimited, until + model.Allowance), 0))
            : new Line(0, Deadline.None));
        opensLate = model.Problem.Batches.Lines.Any(line => line.Shift?.From > 0);
        linesAt = [.. Enumerable.Range(0, model.Problem.FirstOrder).Select(plant =>
            lines.Where((_, line) => model.Problem.Batches.PlantOfLine[line] == plant).DefaultIfEmpty(new Line(0, Deadline.None))
                .ToArray())];
    }

    public double Change => 0;

    public double Shortage => 0;

    public bool IsHeldBack => true;

    public bool MakesAll() => true;

    public bool FallsShortFor(WorkingTrip trip) => false;

    public Score AddTo(Score road) => road;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SoonestWith(WorkingTrip trip, int order)
    {
        var block = blocks[trip.Index];
        var starts = EndAfter(block.Before, model.Orders[order].Processing);
        return starts <= block.Now.Needed.By ? starts + block.Time.Making : PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Supply SupplyWith(WorkingTrip trip, in Insertion extra, in TimeSegment time, double loading)
    {
        var block = blocks[trip.Index];
        return SupplyBetween(block.Before, block.After, sequencer.Of(trip.Itinerary, extra), loading);
    }

    public Supply SupplyWith(WorkingTrip? trip, in Supply offered, Itinerary stops, in Rest rest, double loading)
    {
        var before = trip is null ? options[offered.Option].Before : blocks[trip.Index].Before;
        return SupplyBetween(before, trip is null ? before.After : blocks[trip.Index].After, sequencer.Of(stops, rest), loading);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindOptions(Itinerary trip, bool keepsOthers)
    {
        if (!keepsOthers)
        {
            options.Clear();
        }

        (asked, firstOption) = (sequencer.Of(trip), options.Count);
        var time = trip.Time(loading: 0);
        foreach (var line in linesAt[trip.Profile.Plant])
        {
            var turn = line;
            do
            {
                var supply = SupplyBetween(turn, turn.After, asked, trip.Loading);
                if (MaxNative(supply.From, time.StartFrom) <= MinNative(supply.Needed.By, time.StartBy))
                {
                    options.Add(new(turn, turn.Now.Rank, turn.After.RankAsNext));
                    var other = firstOption + rng.Next(options.Count - firstOption);
                    (options[^1], options[other]) = (options[other], options[^1]);
                }

                turn = turn.After;
            }
            while (turn != line && turn.Now.Ends <= time.StartBy);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Supply> SuppliesAfter(Turn before, in TimeSegment time, double loading)
    {
        supplies.Clear();
        var (above, below) = (before.Now.Rank, before.After.RankAsNext);
        var all = CollectionsMarshal.AsSpan(options);
        for (var index = firstOption; index < all.Length; index++)
        {
            if (all[index].RankBefore < below && above < all[index].RankAfter && all[index].Before is var made)
            {
                supplies.Add(SupplyBetween(made, made.After, asked, loading) with { Option = index });
            }
        }

        return CollectionsMarshal.AsSpan(supplies);
    }

    public void Add(WorkingTrip trip, in Supply supply) => log.Link(blocks[trip.Index], options[supply.Option].Before);

    public Action<WorkingTrip> Following(Draft draft)
    {
        var lineOf = new int[model.Problem.Nodes];
        foreach (var (index, line) in draft.Lines.Index())
        {
            Array.ForEach(line, order => lineOf[order] = index);
        }

        return trip =>
        {
            var (line, own) = (lines[lineOf[trip.Itinerary.Stops[0]]], linesAt[trip.Itinerary.Profile.Plant]);
            log.Link(blocks[trip.Index], (own.Contains(line) ? line : own[0]).Before);
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Edit(WorkingTrip trip)
    {
        var block = blocks[trip.Index] ??= new(trip);
        (block.SavedTime, block.EditedIn) = (block.EditedIn == log.Step ? block.SavedTime : block.Time, log.Step);
        block.Time = sequencer.Of(trip.Itinerary);
    }

    public void Remove(WorkingTrip trip) => log.Unlink(blocks[trip.Index]);

    /// <summary>
    /// Two lines exchange all their blocks after a moment. On its own line the ranks leave a block no cut but itself.
    /// </summary>
    public bool TryMove(WorkingTrip trip)
    {
        var block = blocks[trip.Index];
        var own = linesAt[trip.Itinerary.Profile.Plant];
        if (block.CutToMatch(own[rng.Next(own.Length)]) is not { } cut || cut == block)
        {
            return false;
        }

        Turn.SwapTails(block, cut, log.Unlink, log.Link);
        return true;
    }

    public WorkingTrip? RivalOf(WorkingTrip trip) => blocks[trip.Index].After.Trip;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Start, double Rank) SettleHead(WorkingTrip trip, double soonest)
    {
        var block = blocks[trip.Index];
        ref var before = ref block.Before.Now;
        var ready = MaxNative(EndAfter(block.Before, block.Time.Making), block.Time.EndFrom);
        var start = MaxNative(MaxNative(soonest, ready), block.Hold.Until);
        var ends = MaxNative(ready, start - MayWait(block, trip));

        // About when it is made. Math.BitIncrement would do to keep it above the others, but is a call.
        var above = MaxNative(before.Rank, trip.Before.Now.Rank);
        var rank = MaxNative(ends, above + 1e-9 + (1e-15 * Math.Abs(above)));
        if (ends != block.Now.Ends || rank != block.Now.Rank)
        {
            log.SetHead(block, ends - block.Time.Making, ends, rank);
        }

        return (start, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Deadline SettleTail(WorkingTrip trip, Deadline road)
    {
        var block = blocks[trip.Index];
        var (after, wait, making) = (block.After.Now.Needed, MayWait(block, trip), block.Time.Making);
        var by = wait < 0 ? NegativeInfinity : MinNative(road.By, after.By + wait);
        var needed = new Deadline(by, MaxNative(road.Remains, after.Remains - wait));
        var remains = model.IsMakespan ? making + MaxNative(after.Remains, needed.Remains) : 0;
        log.SetTail(block, new(MinNative(after.By, needed.By) - making, remains));
        return needed;
    }

    public bool Settle() => false;

    public bool HoldBack(WorkingTrip trip, double start, in Rest rest)
    {
        var was = blocks[trip.Index].Hold;
        return Set(trip,
            new(start > trip.Now.Starts + model.Allowance ? start : was.Until, rest.Gap < trip.Itinerary.Count ? rest : default));
    }

    public void Release(WorkingTrip trip) => Set(trip, default);

    public double BackOf(Vehicle vehicle) => vehicle.Back;

    public void Commit() => held.Clear();

    public void Undo()
    {
        foreach (var trip in log.Edited)
        {
            blocks[trip.Index].Time = blocks[trip.Index].SavedTime;
        }

        for (var index = held.Count - 1; index >= 0; index--)
        {
            var (block, time, hold) = held[index];
            (block.Time, block.Hold) = (time, hold);
        }

        held.Clear();
    }

    public Draft DraftOf(List<DraftTrip> trips) =>
        new(trips,
            Array.ConvertAll(lines, line => line.Trips()
                .SelectMany(trip => sequencer.Sequence(trip.Itinerary, blocks[trip.Index].Hold.Rest)).ToArray()));

    // The longest from the end of a block to the start of its trip's loading.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MayWait(Block block, WorkingTrip trip) =>
        block.Time.Keeps - trip.Itinerary.Loading - trip.Vehicle!.Type.Loading;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Supply SupplyBetween(Turn before, Turn after, in BlockTime block, double loading)
    {
        var (ready, wait, needed) =
            (MaxNative(EndAfter(before, block.Making), block.EndFrom), block.Keeps - loading, after.Now.Needed);
        return ready <= needed.By && wait >= 0
            ? new(ready, new(needed.By + wait, needed.Remains - wait), ready + needed.Remains)
            : new(PositiveInfinity, Deadline.None);
    }

    // A block that takes no time does not wait for its line's shift.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EndAfter(Turn before, double making) =>
        making + (opensLate && making > 0 ? MaxNative(before.Now.Ends, ((Line)before.Ring!).Opens) : before.Now.Ends);

    private bool Set(WorkingTrip trip, Hold hold)
    {
        if (blocks[trip.Index] is not { } block || block.Hold == hold)
        {
            return false;
        }

        held.Add((block, block.EditedIn == log.Step ? block.SavedTime : block.Time, block.Hold));
        (block.Time, block.Hold) = (hold.Rest == block.Hold.Rest ? block.Time : sequencer.Of(trip.Itinerary, hold.Rest), hold);
        log.Heads.Add(trip);
        log.Tails.Add(trip);
        return true;
    }

    /// <summary>
    /// What the timing of its duty has added to a trip: when it starts at the soonest, and a break with goods aboard.
    /// </summary>
    private readonly record struct Hold(double Until, Rest Rest);

    private readonly record struct Option(Turn Before, double RankBefore, double RankAfter);

    private sealed class Line(double opens, Deadline until) : Turn(0, until)
    {
        public double Opens => opens;
    }

    private sealed class Block : Turn
    {
        public BlockTime Time, SavedTime;

        public long EditedIn;

        public Hold Hold;

        public Block(WorkingTrip trip) => Trip = trip;
    }
}
