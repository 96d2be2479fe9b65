<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Welkom</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>Thee om op te wachten</headline>
      <image xlink:href="../images/hills.svg"/>
      <body>
        <p>Drie theeën van één mistige heuvel, met de hand geplukt en dezelfde week verpakt.</p>
        <p><a xlink:href="brewing.xml">Leer ze zetten</a></p>
      </body>
    </Story>
  </Content>
</Component>
