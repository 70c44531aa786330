using DensityGen;
using DensityGen.Plots;
using Gallery;
using Peer = MathNet.Numerics.Distributions;

Report.Start();
Report.Row("normal, from a Cauchy", new Bell(), Phi);
Report.Row("normal, in a box", new BoxedBell(), x => (Phi(x) - Phi(-5)) / (1 - 2 * Phi(-5)));
Report.Row("two normals", new TwoBells(), x => 0.3 * Phi((x + 2) / 0.8) + 0.7 * Phi(x - 1.5));
Report.Row("beta(2.7, 6.3)", new BetaKernel(2.7, 6.3), x => Peer.Beta.CDF(2.7, 6.3, x));
Report.Row("Student's t, 3", new Student(), x => Peer.StudentT.CDF(0, 1, 3, x));
Report.Row("exponential", new Decay(2), x => Peer.Exponential.CDF(2, x));
Report.Row("Cauchy", new Lorentzian(), x => Peer.Cauchy.CDF(0, 1, x));
Report.Row("Laplace", new DoubleExponential(), x => Peer.Laplace.CDF(0, 1, x));
Report.Row("arcsine", new ArcsineLaw(), x => Peer.Beta.CDF(0.5, 0.5, x));
Report.Row("Brownian-bridge maximum", new BridgeMaximum(), x => Peer.Rayleigh.CDF(0.5, x));
Report.Row("normal on the unit disk", new Disk(), new Disk().Info, p => (1 - Math.Exp(-(p.x * p.x + p.y * p.y) / 2)) / (1 - Math.Exp(-0.5)));

string folder = args is [var chosen] ? chosen : "plots";
try
{
    DensityPlot.Envelope(new Bell(), Path.Combine(folder, "envelope.png"));
    DensityPlot.Ratio(new Bell(), Path.Combine(folder, "ratio.png"));
    DensityPlot.Histogram(new TwoBells(), Path.Combine(folder, "histogram.png"));
    DensityPlot.Cdf(new BridgeMaximum(), Path.Combine(folder, "cdf.png"));
    DensityPlot.Cdf(new Counts(), Path.Combine(folder, "discrete-cdf.png"));
    DensityPlot.Scatter(new Disk(), Path.Combine(folder, "disk.png"));
    Console.WriteLine($"\nThe plots are in {Path.GetFullPath(folder)}.");
}
catch (PlatformNotSupportedException missing)
{
    Console.WriteLine($"\n{missing.Message}");
}

return Report.AllFit ? 0 : 1;

static double Phi(double x) => Peer.Normal.CDF(0, 1, x);
