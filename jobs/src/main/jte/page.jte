@import dev.rolandic.report.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.isFirst() ? page.study() : page.title()}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/report.css">
<script defer src="assets/tables.js"></script>
<script defer src="assets/review.js"></script>
<script defer src="assets/echarts.min.js"></script>
<script defer src="assets/drawing.js"></script>
<script defer src="assets/panels.js"></script>
<script defer src="assets/effects.js"></script>
<script defer src="assets/probe.js"></script>
<script defer src="assets/volume.js"></script>
<script defer src="assets/anatomy.js"></script>
<script defer src="assets/quality.js"></script>
<script defer src="assets/report.js"></script>
</head>
<body>
<nav class="pages" aria-label="Pages">
  @for(Page.Cell link : page.navigation())
    <a href="${link.address()}" aria-current="${link.text().equals(page.title()) ? "page" : null}">${link.text()}</a>
  @endfor
</nav>
<header>
  @if(page.isFirst())
    <h1>${page.study()}</h1>
  @else
    <p>${page.study()}</p>
    <h1>${page.title()}</h1>
    @if(page.sections().size() > 2)
      <nav aria-label="On this page">
        @for(int i = 0; i < page.sections().size(); i++)
          <a href="#section-${i}">${page.sections().get(i).heading()}</a>
        @endfor
      </nav>
    @endif
  @endif
</header>
<main>
@for(int i = 0; i < page.sections().size(); i++)
  <section id="section-${i}">
    @if(i > 0 || !page.sections().get(i).heading().equals(page.title()))
      <h2>${page.sections().get(i).heading()}</h2>
    @endif
    @for(Page.Part part : page.sections().get(i).parts())
      @if(part instanceof Page.Paragraph paragraph)
        <p>${paragraph.text()}</p>
      @elseif(part instanceof Page.Caution caution)
        <p class="caution">${caution.text()}</p>
      @elseif(part instanceof Page.Items list)
        @if(!list.heading().isEmpty())
          <h3>${list.heading()}</h3>
        @endif
        <ul>
          @for(Page.Item item : list.items())
            <li>
              @if(!item.lead().isEmpty())<b>${item.lead()}</b>@endif
              <span>${item.text()}</span>
              @if(!item.link().address().isEmpty())<a class="more" href="${item.link().address()}">${item.link().text()}</a>@endif
              @for(String caution : item.cautions())
                <p class="caution">${caution}</p>
              @endfor
            </li>
          @endfor
        </ul>
      @elseif(part instanceof Page.Listing listing)
        <details><summary>${listing.label()}</summary><pre>${listing.text()}</pre></details>
      @elseif(part instanceof Page.Figure figure)
        <figure data-name="${figure.title()}" data-panels="${figure.panels()}">
          <figcaption><b>${figure.title()}.</b> ${figure.caption()}</figcaption>
        </figure>
      @elseif(part instanceof Page.Review review)
        <p class="review" data-earlier="${review.earlier()}"><button>Save overrides</button></p>
      @elseif(part instanceof Page.Case one)
        <p class="case" data-component="${one.component()}">
          <select aria-label="Decision"><option value="">by the criteria</option><option value="true">accept</option><option value="false">reject</option></select>
          <input aria-label="Reason" placeholder="Reason">
          <a href="${one.subject().address()}">${one.subject().text()}</a>, ${one.text()}
        </p>
      @elseif(part instanceof Page.Grid grid)
        <div class="${grid.rows().size() <= 20 ? "grid short" : grid.rows().size() <= 50 ? "grid" : "grid long"}" data-page="${Page.Grid.ROWS_SHOWN}"><table>
          @if(!grid.caption().isEmpty())
            <caption>${grid.caption()}</caption>
          @endif
          <thead><tr>@for(String header : grid.headers())<th scope="col">${header}</th>@endfor</tr></thead>
          <tbody>
          @for(int r = 0; r < grid.rows().size(); r++)
            <tr hidden="${r >= Page.Grid.ROWS_SHOWN}">@for(Page.Cell cell : grid.rows().get(r))<td class="${cell.isProse() ? "prose" : null}">@if(cell.address().isEmpty())${cell.text()}@else<a href="${cell.address()}">${cell.text()}</a>@endif</td>@endfor</tr>
          @endfor
          </tbody>
        </table></div>
      @endif
    @endfor
  </section>
@endfor
</main>
<footer>Written by Rolandic. The numbers are in the folders tables and lake, beside this report.</footer>
</body>
</html>
