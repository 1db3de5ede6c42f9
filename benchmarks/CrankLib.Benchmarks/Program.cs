using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CrankLib.Benchmarks;

if (args is ["commands"])
{
    await CommandTimes.Measure();
    return;
}

if (args is ["live"])
{
    await LiveTimes.Measure();
    return;
}

if (args is ["sweeps"])
{
    PlainSweeps.Measure();
    return;
}

// In process, so that a baseline and its rival share one run and nothing is rebuilt.
var config = DefaultConfig.Instance.AddJob(
    Job.Default.WithWarmupCount(3).WithIterationCount(8).WithToolchain(InProcessEmitToolchain.Instance)
);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
