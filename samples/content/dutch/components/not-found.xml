<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Niet gevonden</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>Dit kopje is leeg</headline>
      <body>
        <p>Hier staat geen pagina. Bekijk <a xlink:href="../teas/index.xml">onze theeën</a>.</p>
      </body>
    </Story>
  </Content>
</Component>
