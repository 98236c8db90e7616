@import org.cacekit.api.result.Provenance
@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.Report
@param Report report
!{Provenance made = report.view().results().provenance();}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${report.title()}</title>
@template.style()
</head>
<body>
<header>
  <p class="kicker">Randomized trial · ${report.spec().hasReceipt() ? "complier average causal effects" : "intention to treat"}</p>
  <h1>@template.name(report.title())</h1>
  <nav aria-label="Contents">
    <a href="#summary">Summary</a>
    @if(report.isSingle())
      @if(report.chapters().get(0).hasEstimates())
        <a href="#a1-effects">Effects</a>
        <a href="#a1-sample">Sample</a>
        <a href="#a1-checks">Checks</a>
        @if(report.spec().hasReceipt())
          <a href="#a1-sensitivity">Sensitivity</a>
        @endif
      @endif
    @else
      <a href="#a1">Analyses</a>
    @endif
    <a href="#warnings">Caveats (${report.caveats().size()})</a>
    <a href="#notes">Notes (${report.warnings().size()})</a>
    <a href="#assumptions">Assumptions</a>
    <a href="#methods">Methods</a>
    <a href="#provenance">Provenance</a>
    <a href="#tables">Tables</a>
  </nav>
</header>
<main>
<section id="summary">
  <h2>Summary</h2>
  @if(report.isSingle())
    @template.summary(report.chapters().get(0))
  @else
    @template.overview(report)
  @endif
</section>
@for(Chapter chapter : report.chapters())
  @if(report.isSingle())
    @template.chapter(chapter, 2)
  @else
    <article id="${chapter.id()}">
      <h2>@template.name(chapter.name())</h2>
      @template.summary(chapter)
      @template.chapter(chapter, 3)
    </article>
  @endif
@endfor
<section id="warnings">
  <h2>Caveats and notes</h2>
  <h3>Caveats on the estimates</h3>
  @template.caveats(report.caveats())
  <p>${report.view().caveats().skipped().orElse(report.caveats().isEmpty() ? "The checks doubt no estimate. They cannot confirm the assumptions." : "Each doubted estimate carries a dagger (†) wherever it is shown.")}</p>
  <h3 id="notes">Routine notes</h3>
  @if(report.warnings().isEmpty())
    <p>The data and the fits raised none.</p>
  @else
    <ul class="warnings">
      @for(String warning : report.warnings())
        <li>${warning}</li>
      @endfor
    </ul>
  @endif
</section>
@template.methods(report.methods())
<section id="provenance">
  <h2>Provenance</h2>
  <dl>
    <dt>Data</dt><dd>${made.input()}</dd>
    @if(made.sha256() != null)
      <dt>SHA-256</dt><dd><code>${made.sha256()}</code></dd>
    @endif
    <dt>Software</dt>
    <dd>cacekit ${made.version()}, backend ${report.spec().settings().backend().orElseThrow()}, solver ${report.spec().settings().solver()}, seed ${report.spec().settings().seed()}</dd>
    @if(made.build() != null)
      <dt>Build</dt>
      <dd>@if(made.build().commit() != null)<code>${made.build().commit()}</code>, on @endif${made.build().platform()} with Java from ${made.build().java()}</dd>
    @endif
    @for(Provenance.Plugin plugin : made.plugins())
      <dt>Plug-in</dt><dd>${plugin.name()} <code>${plugin.sha256()}</code></dd>
    @endfor
  </dl>
  @if(!report.command().isEmpty())
    <p>This command makes the page again:</p>
    <div class="command">
      @for(String line : report.command())
        <code>${line}</code>
      @endfor
    </div>
  @endif
</section>
<section id="tables">
  <h2>Tables</h2>
  @for(Chapter chapter : report.chapters())
    @if(!report.isSingle())
      <h3 class="analysis">@template.name(chapter.name())</h3>
    @endif
    @template.document(chapter.tables(), report.isSingle() ? 3 : 4)
  @endfor
  @template.document(report.subgroupTests(), 3)
</section>
</main>
</body>
</html>
