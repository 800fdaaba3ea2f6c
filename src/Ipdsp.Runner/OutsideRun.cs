using System.Diagnostics;
using Ipdsp.Runner.Outside;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner;

/// <summary>One run of an outside solver. As for any run, it is the host that enforces the limits on time and memory.</summary>
internal sealed class OutsideRun(RunRequest request, Instance instance, RunReporter reporter)
{
    private const int MostMegabytesPrinted = 256;

    // A measurement reads all of /proc. More often would cost the programs time, and less often would let their memory run away.
    private const double SecondsBetweenMeasures = 0.25;

    // Checking plans takes time from the programs, and checking them seldom leaves gaps in the trace.
    private const double CheckingShare = 0.02;
    private const double MostSecondsBetweenChecks = 2;

    // Like our own methods, it may compile and collect garbage beside its work.
    private const double MostCores = 1.1;

    // Reading a larger matrix would take much of a solver's time.
    private const int MostCustomersSpeltOut = 1000;

    private readonly Stopwatch clock = new();

    private double Seconds => clock.Elapsed.TotalSeconds;

    public RunEnd Perform(OutsideSolver solver)
    {
        // The names of its two files are ours, so that no text of the user's reaches the command.
        var (instancePath, planPath) = (solver.InstanceIn(request.Folder), solver.PlanIn(request.Folder));
        WriteInstance(solver, instancePath);
        var arguments = solver.Arguments(instancePath, planPath, request.TimeLimit, request.Seed, request.Parameters);
        var watch = new PlanWatch(planPath, instance, reporter.Note);
        reporter.Begin(instance);
        using var program = new RunningProgram(solver.ProgramPath(), arguments, solver.Folder);
        clock.Start();
        var flood = Follow(program, watch);
        var seconds = Seconds;
        program.End();
        reporter.Measure(program.Measure());
        watch.Look(Seconds, isLast: true);
        if (flood is null && program.ExitCode != 0)
        {
            return RunEnd.Crash($"The program crashed with exit code {program.ExitCode}. {program.OutputTail}");
        }

        if ((flood is null ? watch.Fault : $"The program was stopped. {flood}") is { } fault)
        {
            throw new InputException(fault);
        }

        var plan = watch.Best ?? new Plan { Instance = instance.Name, Method = "", Status = PlanStatus.NoSolution };
        var reason = watch.HasStatement ? watch.Remarks() : $"The program wrote no plan. {program.OutputTail}".TrimEnd();
        reporter.Note(plan with { Seconds = seconds, Reason = reason });
        return new(plan.Status, reason, seconds, ClaimedStatus: watch.ClaimedStatus, ClaimedBound: watch.ClaimedBound);
    }

    private void WriteInstance(OutsideSolver solver, string path)
    {
        if (solver.ReadsVrplib && VrplibWriter.Refusal(solver.Name, instance) is { } refusal)
        {
            throw new InputException(refusal);
        }

        using var output = File.CreateText(path);
        if (solver.ReadsVrplib)
        {
            VrplibWriter.Write(instance, output);
        }
        else
        {
            InstanceJsonWriter.Write(instance, output, asMatrix: instance.Customers.Count <= MostCustomersSpeltOut);
        }
    }

    /// <returns>Why the program must be stopped; null once it has ended by itself.</returns>
    private string? Follow(RunningProgram program, PlanWatch watch)
    {
        var (nextLook, nextMeasure, looks) = (0.0, 0.05, 0);
        while (!program.EndsWithin(TimeSpan.FromSeconds(Math.Clamp(Seconds / 100, 0.005, 0.1))))
        {
            // The first checks also compile, so they are no measure of the later ones.
            // From the limit on there is no pause, in which a plan that came in time could be replaced by a late one.
            if (Seconds is var now && now >= nextLook && watch.Look(now, isLast: false) && ++looks > 2)
            {
                nextLook = Math.Min(request.TimeLimit, now + Math.Min(MostSecondsBetweenChecks, (Seconds - now) / CheckingShare));
            }

            if (Seconds >= nextMeasure)
            {
                var usage = program.Measure();
                reporter.Measure(usage);
                HoldToOneCore(usage);
                nextMeasure = Seconds + SecondsBetweenMeasures;
            }

            if (watch.IsFlooded || program.BytesPrinted > MostMegabytesPrinted << 20)
            {
                return watch.IsFlooded ? watch.Fault : $"It flooded its output with more than {MostMegabytesPrinted} MB.";
            }
        }

        return null;
    }

    // Binding it to one core would starve two runs that were given the same. So it waits until the clock has caught up with it.
    private void HoldToOneCore(Usage usage)
    {
        var ahead = Math.Min((usage.CpuSeconds / MostCores) - SecondsBetweenMeasures, request.TimeLimit) - Seconds;
        if (request.HasOneCore && ahead > 0 && OperatingSystem.IsLinux())
        {
            ProcessTree.Pause(TimeSpan.FromSeconds(ahead));
        }
    }
}
