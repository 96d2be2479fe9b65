<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Welcome</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>Tea worth waiting for</headline>
      <image xlink:href="../images/hills.svg"/>
      <body>
        <p>Three teas from one misty hillside, picked by hand and packed the same week.</p>
        <p><a xlink:href="brewing.xml">Learn to brew them</a></p>
      </body>
    </Story>
  </Content>
</Component>
