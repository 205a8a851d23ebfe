using Cfr.Host.Cli;
using Cfr.Host.Upi;

WarmUp.StartFor(args);
using IDisposable? sizeLimit = Interrupt.SurviveFileSizeLimit();
Console.SetError(new BestEffortWriter(Console.Error));
var terminal = new Terminal(Console.Out, Console.Error, Console.OpenStandardOutput);
return await CommandLine.RunAsync(Launcher.Arguments(args), terminal);
