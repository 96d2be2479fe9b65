<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Thee zetten</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>Een goede kop in drie stappen</headline>
      <body>
        <p>Je hebt blaadjes, vers water en een beetje geduld nodig.</p>
        <p><img xlink:href="../images/teapot.svg" alt="Een theepot en twee kopjes"/></p>
        <ol>
          <li><strong>Verwarm de pot</strong> en doe er per kop een schepje in.</li>
          <li><strong>Let op het water.</strong> <a xlink:href="ember.xml">Ember</a> wil het kokend, groene thee niet.</li>
          <li><strong>Wacht.</strong> <a xlink:href="night-garden.xml">Night Garden</a> trekt het langst.</li>
        </ol>
      </body>
    </Story>
  </Content>
</Component>
